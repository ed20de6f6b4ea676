package c55.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.model.device.PoweredDevice;
import c55.model.device.Surroundings;
import c55.model.isp.MaliC55;
import c55.model.isp.rows.KernelChoice;
import c55.model.sensor.SimulatedSensor;
import c55.model.soc.EventClock;
import c55.model.soc.SensorSetting;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import c55.regmap.wire.RegisterBus;
import c55.regmap.wire.Sensor;
import java.util.List;
import org.apiguardian.api.API;

/** The way into a board for code that plays its past again, or saves it. Software has no such way. */
@API(status = INTERNAL)
public final class BoardState {
    private final MaliC55 isp;
    private final List<PoweredDevice> devices;
    private final SimulatedSensor sensor;
    private final Surroundings soc;
    private boolean replaying;

    BoardState(MaliC55 isp, List<PoweredDevice> devices, SimulatedSensor sensor, Surroundings soc) {
        this.isp = isp;
        this.devices = devices;
        this.sensor = sensor;
        this.soc = soc;
    }

    /** Whether nothing has been done to the board yet. */
    public boolean isNew() {
        return soc.clock().now() == 0
                && soc.clock().nextEvent() == EventClock.NEVER
                && soc.memory().contents().isEmpty()
                && devices.stream().noneMatch(PoweredDevice::isPowered);
    }

    /** Accesses through this take no time. */
    public RegisterBus freeRegisters(RegisterMap map) {
        return device(map).freeRegisters();
    }

    /** The registers themselves. Nothing hears of a look at them. */
    public RegisterImage registers(RegisterMap map) {
        return device(map).state();
    }

    public void startSensor(Sensor.Mode mode) {
        sensor.startAs(mode);
    }

    public void setSensor(SensorSetting setting, double value) {
        sensor.set(setting, value);
    }

    /** The first frame whose pixels are still to come, or -1 while a frame is partly done. */
    public long boundary() {
        return isp.pixels().boundary(isp.sequencer().nextFrame());
    }

    public int[] history() {
        return isp.pixels().history();
    }

    /** Frames before this one get no pixels, and until {@link #resume} the board says that it is timing-only. */
    public void skipTo(long frame) {
        replaying = true;
        isp.pixels().skipTo(frame);
    }

    /** Says how much work this process is about to get. */
    public static void expectPixels(long count) {
        KernelChoice.foresee(count);
    }

    /** Later frames than this get no pixels. */
    public void stopAfter(long frame) {
        isp.pixels().stopAfter(frame);
    }

    public void resume(int[] history) {
        replaying = false;
        isp.pixels().resume(history);
    }

    boolean isReplaying() {
        return replaying;
    }

    PoweredDevice device(RegisterMap map) {
        return devices.stream()
                .filter(device -> device.map().equals(map))
                .findFirst()
                .orElseThrow();
    }
}
