package c55.regmap.wire;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.BayerOrder;
import c55.regmap.Size;
import org.apiguardian.api.API;

/** The registers of Sony's IMX219 that change its frames. Each is big-endian. */
@API(status = INTERNAL)
@SuppressWarnings("ImmutableEnumChecker") // A SensorRegister holds only numbers.
public enum Imx219 {
    CHIP_ID(0x0000, 2, 0x219),
    /** 1 starts the frames, and 0 is standby. */
    MODE_SELECT(0x0100, 1, 0),
    /** Data lanes, less one. */
    CSI_LANE_MODE(0x0114, 1, 3),
    /** The gain is 256 / (256 - this). */
    ANALOG_GAIN(0x0157, 1, 0),
    /** Q4.8. */
    DIGITAL_GAIN(0x0158, 2, 0x100),
    /** In lines. */
    EXPOSURE(0x015a, 2, 1000),
    FRM_LENGTH(0x0160, 2, 2728),
    /** In pixel clocks. */
    LINE_LENGTH(0x0162, 2, 3448),
    X_ADD_STA(0x0164, 2, 0),
    X_ADD_END(0x0166, 2, 3279),
    Y_ADD_STA(0x0168, 2, 0),
    Y_ADD_END(0x016a, 2, 2463),
    X_OUTPUT_SIZE(0x016c, 2, 3280),
    Y_OUTPUT_SIZE(0x016e, 2, 2464),
    /** Bit 0 mirrors columns, and bit 1 rows. Each changes the Bayer order. */
    ORIENTATION(0x0172, 1, 0),
    /** 0 for none, 1 for two by two, and {@link #ANALOG_BINNING}. */
    BINNING_MODE_H(0x0174, 1, 0),
    BINNING_MODE_V(0x0175, 1, 0),
    /** Bits in a sample, in each byte. */
    CSI_DATA_FORMAT(0x018c, 2, 0x0a0a),
    VTPXCK_DIV(0x0301, 1, 5),
    PREPLLCK_VT_DIV(0x0304, 1, 3),
    PLL_VT_MPY(0x0306, 2, 57),
    TEST_PATTERN(0x0600, 2, 0);

    public static final int I2C_ADDRESS = 0x10;
    public static final Size SIZE = new Size(3280, 2464);
    public static final Sensor.Mode MODE = new Sensor.Mode(SIZE, BayerOrder.RGGB, 10);
    public static final long INPUT_CLOCK_HZ = 24_000_000;

    /** Two by two, with two rows in the time of one line. */
    public static final int ANALOG_BINNING = 3;

    /** Of full scale. */
    public static final double BLACK = 1.0 / 16;

    public final SensorRegister register;

    Imx219(int address, int bytes, int reset) {
        register = new SensorRegister(address, bytes, reset);
    }
}
