package c55.regmap.wire;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.BayerOrder;
import c55.regmap.Blanking;
import c55.regmap.Size;
import org.apiguardian.api.API;

/** The registers of Sony's IMX415 that change its frames. Each is little-endian, at consecutive byte addresses. */
@API(status = INTERNAL)
public enum Imx415 {
    STANDBY(0x3000, 1, 1),
    /** While it is 1, new settings wait. */
    REGHOLD(0x3001, 1, 0),
    /** 0 starts the frames. */
    XMSTA(0x3002, 1, 1),
    /** Lines in a frame. */
    VMAX(0x3024, 3, 2250),
    /** A line's length, in cycles of {@link #LINE_CLOCK_HZ}. */
    HMAX(0x3028, 2, 1100),
    /** Bit 0 mirrors columns, and bit 1 rows. */
    REVERSE(0x3030, 1, 0),
    /** Lines of a frame before its exposure starts. */
    SHR0(0x3050, 3, 102),
    GAIN_PCG_0(0x3090, 2, 0),
    /** In 10-bit levels. */
    BLKLEVEL(0x30e2, 2, 50),
    TPG_EN_DUOUT(0x30e4, 1, 0),
    SENSOR_INFO(0x3f12, 2, 0x514);

    public static final int I2C_ADDRESS = 0x1a;
    public static final Size SIZE = new Size(3864, 2192);
    public static final int BITS = 10;
    public static final Sensor.Mode MODE = new Sensor.Mode(SIZE, BayerOrder.GBRG, BITS);
    public static final long LINE_CLOCK_HZ = 74_250_000;

    public final int address;
    public final int bytes;
    public final int reset;

    Imx415(int address, int bytes, int reset) {
        this.address = address;
        this.bytes = bytes;
        this.reset = reset;
    }

    /** The slowest clock at which the ISP takes the sensor's usual line, at one pixel a cycle. */
    public static long leastClockHz() {
        return (SIZE.width() + Blanking.MIN_HBLANK_CYCLES) * LINE_CLOCK_HZ / HMAX.reset + 1;
    }
}
