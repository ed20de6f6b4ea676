package c55.regmap.wire;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.BayerOrder;
import c55.regmap.Blanking;
import c55.regmap.Size;
import java.util.Map;
import org.apiguardian.api.API;

/** The registers of Sony's IMX415 that change its frames. Each is little-endian, at consecutive byte addresses. */
@API(status = INTERNAL)
@SuppressWarnings("ImmutableEnumChecker") // A SensorRegister holds only numbers.
public enum Imx415 {
    STANDBY(0x3000, 1, 1),
    /** While it is 1, new settings wait. */
    REGHOLD(0x3001, 1, 0),
    /** 0 starts the frames. */
    XMSTA(0x3002, 1, 1),
    /** {@link #CROPPED} takes the window from the PIX registers, and 0 reads the whole array. */
    WINMODE(0x301c, 1, 0),
    /** 1 bins two by two. */
    ADDMODE(0x3022, 1, 0),
    /** Lines in a frame. */
    VMAX(0x3024, 3, 2250),
    /** A line's length, in cycles of {@link #LINE_CLOCK_HZ}. */
    HMAX(0x3028, 2, 1100),
    /** Bit 0 mirrors columns, and bit 1 rows. */
    REVERSE(0x3030, 1, 0),
    /** 0 converts 10 bits, and 1 converts 12. */
    ADBIT(0x3031, 1, 1),
    /** 0 sends 10 bits, and 1 sends 12. */
    MDBIT(0x3032, 1, 1),
    /** Chooses among {@link #LANE_MBPS}. */
    SYS_MODE(0x3033, 1, 4),
    PIX_HST(0x3040, 2, 0),
    PIX_HWIDTH(0x3042, 2, 3864),
    /** In half lines, as is the height. */
    PIX_VST(0x3044, 2, 0),
    PIX_VWIDTH(0x3046, 2, 4384),
    /** Lines of a frame before its exposure starts. */
    SHR0(0x3050, 3, 102),
    GAIN_PCG_0(0x3090, 2, 0),
    /** In 10-bit levels. */
    BLKLEVEL(0x30e2, 2, 50),
    TPG_EN_DUOUT(0x30e4, 1, 0),
    SENSOR_INFO(0x3f12, 2, 0x514),
    /** Data lanes, less one. */
    LANEMODE(0x4001, 2, 3);

    public static final int I2C_ADDRESS = 0x1a;
    public static final Size SIZE = new Size(3864, 2192);
    public static final int BITS = 10;
    public static final Sensor.Mode MODE = new Sensor.Mode(SIZE, BayerOrder.GBRG, BITS);
    public static final long LINE_CLOCK_HZ = 74_250_000;

    public static final int CROPPED = 4;
    public static final Map<Integer, Integer> LANE_MBPS =
            Map.of(0, 2376, 2, 2079, 4, 1782, 5, 891, 7, 594, 8, 1485, 9, 720);

    public final SensorRegister register;

    Imx415(int address, int bytes, int reset) {
        register = new SensorRegister(address, bytes, reset);
    }

    /** The slowest clock at which the ISP takes the sensor's usual line, at one pixel a cycle. */
    public static long leastClockHz() {
        return (SIZE.width() + Blanking.MIN_HBLANK_CYCLES) * LINE_CLOCK_HZ / HMAX.register.reset() + 1;
    }
}
