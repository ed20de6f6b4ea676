package c55.model.sensor;

import c55.model.soc.ChipListener;
import c55.model.soc.SensorSetting;
import c55.regmap.BayerOrder;
import c55.regmap.wire.Imx219;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Sony IMX219. The registers in {@link Imx219} act, and the rest only keep their values. Its test patterns are not modelled. */
public final class Imx219Target extends I2cSensor {
    /** It reads two pixels in each cycle of its pixel clock. */
    private static final int PIPES = 2;

    private static final double UNITY = 256;

    public Imx219Target(SimulatedSensor sensor, ChipListener listener) {
        super(
                sensor,
                listener,
                Imx219.I2C_ADDRESS,
                ByteOrder.BIG_ENDIAN,
                Imx219.SIZE,
                Stream.of(Imx219.values()).map(each -> each.register));
    }

    @Override
    @Nullable
    Plan apply() {
        Plan plan = planned();
        int rowsPerLine = get(Imx219.BINNING_MODE_V) == Imx219.ANALOG_BINNING ? 2 : 1;
        double pixelsPerSecond = (double) PIPES
                * Imx219.INPUT_CLOCK_HZ
                * Math.max(1, get(Imx219.PLL_VT_MPY))
                / Math.max(1, get(Imx219.PREPLLCK_VT_DIV) * get(Imx219.VTPXCK_DIV));
        setTiming(
                plan.size(),
                Math.round((double) (get(Imx219.LINE_LENGTH) * sensor.pixelRate()) / pixelsPerSecond / rowsPerLine),
                rowsPerLine * get(Imx219.FRM_LENGTH),
                rowsPerLine * get(Imx219.EXPOSURE));
        setFlips(get(Imx219.ORIENTATION));
        sensor.set(SensorSetting.GAIN, get(Imx219.DIGITAL_GAIN) / (UNITY - get(Imx219.ANALOG_GAIN)));
        sensor.set(SensorSetting.BLACK, Imx219.BLACK);
        if ((get(Imx219.MODE_SELECT) & 1) == 0) {
            return null;
        }
        if (get(Imx219.TEST_PATTERN) != 0) {
            notModelled("the IMX219's test patterns; it goes on sending the scene");
        }
        if (get(Imx219.BINNING_MODE_H) != get(Imx219.BINNING_MODE_V) || get(Imx219.BINNING_MODE_V) == 2) {
            notModelled("the IMX219's binning, other than two by two; the vertical mode says whether it does that");
        }
        return plan;
    }

    private Plan planned() {
        int binning = get(Imx219.BINNING_MODE_V) == 0 ? 1 : 2;
        int left = get(Imx219.X_ADD_STA);
        int top = get(Imx219.Y_ADD_STA);
        int flips = get(Imx219.ORIENTATION) & 3;
        return new Plan(
                onArray(
                        left,
                        top,
                        Math.min(get(Imx219.X_ADD_END) + 1 - left, binning * get(Imx219.X_OUTPUT_SIZE)),
                        Math.min(get(Imx219.Y_ADD_END) + 1 - top, binning * get(Imx219.Y_OUTPUT_SIZE))),
                binning,
                List.of(BayerOrder.RGGB, BayerOrder.GRBG, BayerOrder.GBRG, BayerOrder.BGGR)
                        .get(flips),
                (get(Imx219.CSI_DATA_FORMAT) & 0xff) == 8 ? 8 : 10,
                (get(Imx219.CSI_LANE_MODE) & 3) + 1);
    }

    private int get(Imx219 name) {
        return get(name.register);
    }
}
