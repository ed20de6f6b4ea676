package c55.model.sensor;

import c55.model.soc.ChipListener;
import c55.model.soc.SensorSetting;
import c55.regmap.BayerOrder;
import c55.regmap.Rect;
import c55.regmap.wire.Imx415;
import c55.regmap.wire.SensorControl;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Sony IMX415. The registers in {@link Imx415} act, and the rest only keep their values. Its test patterns are not modelled. */
public final class Imx415Target extends I2cSensor {
    private Plan plan;

    public Imx415Target(SimulatedSensor sensor, ChipListener listener) {
        super(
                sensor,
                listener,
                Imx415.I2C_ADDRESS,
                ByteOrder.LITTLE_ENDIAN,
                Imx415.SIZE,
                Stream.of(Imx415.values()).map(each -> each.register));
        plan = planned();
    }

    @Override
    @Nullable
    Plan apply() {
        boolean sends = !isSet(Imx415.STANDBY) && !isSet(Imx415.XMSTA);
        if (get(Imx415.REGHOLD) == 0) {
            plan = planned();
            setTiming(plan.size(), lineCycles(sends), get(Imx415.VMAX), get(Imx415.VMAX) - get(Imx415.SHR0));
            sensor.set(SensorControl.ANALOGUE_GAIN, get(Imx415.GAIN_PCG_0));
            setFlips(get(Imx415.REVERSE));
            sensor.set(
                    SensorSetting.BLACK,
                    Math.scalb((double) Math.min(get(Imx415.BLKLEVEL), (1 << Imx415.BITS) - 1), -Imx415.BITS));
        }
        if (get(Imx415.TPG_EN_DUOUT) != 0) {
            notModelled("the IMX415's test patterns; it goes on sending the scene");
        }
        if (sends && isSet(Imx415.MDBIT) && !isSet(Imx415.ADBIT)) {
            notModelled("the IMX415's conversion of 10 bits under an output of 12; all 12 are converted");
        }
        return sends ? plan : null;
    }

    private Plan planned() {
        return new Plan(
                (get(Imx415.WINMODE) & 0xf) == Imx415.CROPPED
                        ? onArray(
                                get(Imx415.PIX_HST),
                                get(Imx415.PIX_VST) / 2,
                                get(Imx415.PIX_HWIDTH),
                                get(Imx415.PIX_VWIDTH) / 2)
                        : Rect.of(Imx415.SIZE),
                isSet(Imx415.ADDMODE) ? 2 : 1,
                BayerOrder.GBRG,
                isSet(Imx415.MDBIT) ? 12 : 10,
                (get(Imx415.LANEMODE) & 7) + 1);
    }

    /** A line cannot be shorter than its lanes take to carry it. */
    private long lineCycles(boolean sends) {
        long asked = (get(Imx415.HMAX) * sensor.pixelRate() + Imx415.LINE_CLOCK_HZ / 2) / Imx415.LINE_CLOCK_HZ;
        Integer mbps = Imx415.LANE_MBPS.get(get(Imx415.SYS_MODE) & 0xf);
        long least = mbps == null
                ? 0
                : plan.size().width() * sensor.pixelRate() * plan.bits() / (plan.lanes() * 1_000_000L * mbps);
        if (sends && asked < least) {
            notModelled("an HMAX that is too short for the IMX415's lanes; each line takes as long as they need");
        }
        return Math.max(asked, least);
    }

    private boolean isSet(Imx415 name) {
        return (get(name) & 1) != 0;
    }

    private int get(Imx415 name) {
        return get(name.register);
    }
}
