package c55.testbench.auto;

import c55.driver.v4l2.Control;
import c55.regmap.C55.AexpTap;
import c55.regmap.C55.SkipX;
import c55.regmap.uapi.AexpWeights;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.uapi.Zones;
import c55.regmap.wire.SensorControl;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Brings the mean level to its target. Exposure time comes first since it adds no noise, then the sensor's gain, and the ISP's digital
 * gain makes up the rest.
 *
 * @param lines the exposure control, or null if only digital gain may be used
 */
record AutoExposure(@Nullable Control lines, int mostGainSteps) implements Algorithm {
    /** A grey card reflects 18%. */
    private static final double MEAN_TARGET = 0.17;

    /** All but this share of the pixels are kept under {@link #HIGHLIGHT_LIMIT} times the clipping level. */
    private static final double HIGHLIGHT_SHARE = 0.02;

    private static final double HIGHLIGHT_LIMIT = 1.25;

    /** Clipped pixels hide how bright they are. When half of the picture clips, the light is taken to be this much brighter than it looks. */
    private static final double HIDDEN_BY_CLIPPING = 3;

    private static final double NEARLY_CLIPPED = 0.98;

    /** A smaller error is left alone, so that noise does not make the picture shimmer. */
    private static final double DEAD_BAND = 0.02;

    @Override
    public Settings process(StatsBuffer stats, Settings used, Settings wanted) {
        LevelCounts counts = new LevelCounts(stats);
        double black = wanted.levels().meanBlack();
        double range = wanted.levels().white() - black;
        // The histogram mixes the colours before they are balanced, so its mean is under green's.
        double green = counts.meanAbove(black) * 4 / (2 + 1 / wanted.red() + 1 / wanted.blue()) / range;
        double highlights = (counts.quantile(1 - HIGHLIGHT_SHARE) - black) / range;
        double needed = Math.min(MEAN_TARGET / Math.max(green, 1e-4), HIGHLIGHT_LIMIT / Math.max(highlights, 1e-4));
        boolean blinded = counts.quantile(0.5) - black > NEARLY_CLIPPED * range;
        double total = atSensor(used) * needed / (blinded ? HIDDEN_BY_CLIPPING : 1);
        return Math.abs(total / (atSensor(wanted) * wanted.gain()) - 1) < DEAD_BAND ? wanted : split(total, wanted);
    }

    /** The histogram looks at the ISP's input, so that what it shows does not depend on the ISP's own gains. */
    @Override
    public void prepare(Settings settings, boolean first, ParamsBuilder params) {
        if (first) {
            params.aexpHist().skipX(SkipX.EVERY_3).tapPoint(AexpTap.AFTER_TPG);
            AexpWeights weights =
                    params.aexpHistWeights().nodesUsedHoriz(Zones.MAX_ACROSS).nodesUsedVert(Zones.MAX_ACROSS);
            IntStream.range(0, Zones.MAX).forEach(zone -> weights.zoneWeights(zone, 1));
        }
        params.digitalGain().gain(Algorithm.q8(settings.gain()));
    }

    private double atSensor(Settings settings) {
        return lines == null
                ? 1
                : settings.get(SensorControl.EXPOSURE)
                        * SensorControl.gainOf(settings.get(SensorControl.ANALOGUE_GAIN));
    }

    private Settings split(double total, Settings wanted) {
        Settings next = wanted;
        if (lines != null) {
            int exposure = (int) Algorithm.clamp(
                    total, (double) lines.range().min(), (double) lines.range().max());
            double decibels = 20 * StrictMath.log10(total / exposure);
            next = next.with(SensorControl.EXPOSURE, exposure).with(SensorControl.ANALOGUE_GAIN, (int)
                    Algorithm.clamp(decibels / SensorControl.DECIBELS_PER_GAIN_STEP, 0, mostGainSteps));
        }
        return next.withGain(Algorithm.clamp(total / atSensor(next), 1, Settings.MOST_GAIN));
    }
}
