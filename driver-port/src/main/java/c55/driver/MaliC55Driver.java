package c55.driver;

import static c55.regmap.C55.CONFIG_WINDOW;

import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.stream.CameraPath;
import c55.driver.stream.IspHardware;
import c55.driver.stream.StreamControl;
import c55.driver.v4l2.Quirk;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.RegisterMap;
import c55.regmap.wire.Device;
import c55.regmap.wire.Platform;
import c55.regmap.wire.Sensor;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The driver, bound to one ISP. Everything that a user does goes through its {@link #graph}. One thread uses a driver. It
 * stands for {@code mali_c55_probe} and {@code rzv2h_ivc_probe}. */
public final class MaliC55Driver {
    private final IspHardware hardware;
    private final StreamControl streams;
    private final Set<Quirk> quirks;

    private MaliC55Driver(
            Platform platform, Device isp, Device ivc, Sensor sensor, @Nullable CameraPath path, Set<Quirk> quirks) {
        this.quirks = quirks;
        hardware = new IspHardware(isp, platform, quirks);
        streams = new StreamControl(hardware, isp, ivc, sensor, path);
    }

    /**
     * Powers the ISP up, reads what it has, and builds the media graph.
     *
     * @param ivc the block that feeds it from memory
     * @throws c55.driver.v4l2.IoctlException EINVAL if the pong bank is not fitted
     */
    public static MaliC55Driver probe(Platform platform, Device isp, Device ivc, Sensor sensor, Set<Quirk> quirks) {
        return new MaliC55Driver(platform, isp, ivc, sensor, null, Set.copyOf(quirks));
    }

    /** As {@link #probe}, where the sensor's frames must go through the CSI-2 receiver, the CRU and memory. */
    public static MaliC55Driver probeRzv2h(
            Platform platform, Device isp, Device ivc, Device csi2, Device cru, Sensor sensor, Set<Quirk> quirks) {
        return new MaliC55Driver(platform, isp, ivc, sensor, new CameraPath(csi2, cru), Set.copyOf(quirks));
    }

    public MediaGraph graph() {
        return streams.graph();
    }

    public Set<Quirk> quirks() {
        return quirks;
    }

    public int hardwareVersion() {
        return hardware.version();
    }

    public boolean isRunning() {
        return streams.isRunning();
    }

    /** The nodes that must still start streaming before the ISP does. */
    public List<Node> waitingFor() {
        return streams.waitingFor();
    }

    /**
     * Holds a field of the configuration banks at a value, from the next copy to a bank on. Linux has no such call: it
     * lets a test reach the fields that no params block covers. A scaler's coefficients may be replaced too.
     */
    public void override(Field field, int index, int value) {
        boolean ofScaler = Pipe.ALL.stream()
                .anyMatch(pipe ->
                        field.equals(pipe.horizontalCoefficients()) || field.equals(pipe.verticalCoefficients()));
        if (!ofScaler && !CONFIG_WINDOW.contains(field.address())) {
            throw new IllegalArgumentException(
                    field + " is not in the configuration banks; write it through the board's registers");
        }
        hardware.override(new RegisterMap.Element(field, index), value);
    }
}
