package c55.testbench.auto;

import c55.driver.params.ParamsParser;
import c55.model.soc.FrameSource;
import c55.regmap.C55.AexpTap;
import c55.regmap.C55.AwbMode;
import c55.regmap.C55.SkipX;
import c55.regmap.Pipe;
import c55.regmap.uapi.Ae1024BinHist;
import c55.regmap.uapi.AexpWeights;
import c55.regmap.uapi.AwbAverageRatios;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.GammaParams;
import c55.regmap.uapi.HistogramCount;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.uapi.Zones;
import c55.testbench.input.Levels;
import c55.testbench.pictures.Srgb;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Black level, exposure and white balance from each frame's statistics, with an sRGB gamma. */
public final class AutoControl {
    private static final int BINS = Ae1024BinHist.BINS.length();
    private static final int FULL_SCALE = 1 << FrameSource.SAMPLE_BITS;
    private static final double MEAN_TARGET = 0.17;
    private static final double MAX_BLACK = 0.125;
    private static final double MAX_GAIN = 15.9;

    /** Bounds on R/G and B/G, wide at first, then near enough to grey that coloured things drop out. */
    private static final double[] ANY_COLOUR = {0.125, 4};

    private static final double[] NEAR_GREY = {0.72, 1.39};

    /**
     * One choice of everything.
     *
     * @param levels the black level, and the level at which the sensor clips
     * @param red with {@code blue}, gain relative to green
     * @param settled whether the gains come from statistics, so that grey things are close to grey
     */
    record Settings(Levels levels, double gain, double red, double blue, boolean settled) {
        static Settings initial(@Nullable Levels known) {
            return new Settings(known == null ? Levels.even(0) : known, 1, 1, 1, false);
        }
    }

    private AutoControl() {}

    /** The settings that a frame should have had, from its statistics and those that it did have. Unknown levels are estimated. */
    static Settings next(StatsBuffer stats, Settings used, @Nullable Levels known) {
        long[] counts = new long[BINS];
        Ae1024BinHist histogram = stats.ae1024BinHist();
        Arrays.setAll(counts, bin -> HistogramCount.decode(histogram.bins(bin)));
        long total = LongStream.of(counts).sum();
        if (total == 0) {
            return used;
        }
        Levels levels = known == null ? Levels.even(Math.min(level(counts, total / 2000), MAX_BLACK)) : known;
        double black = levels.meanBlack();
        double range = levels.white() - black;
        double sum = IntStream.range(0, BINS)
                .mapToDouble(bin -> counts[bin] * Math.max(0, (bin + 0.5) / BINS - black))
                .sum();

        double pixels = 0;
        double red = 0;
        double blue = 0;
        for (int zone = 0; zone < Zones.MAX; zone++) {
            AwbAverageRatios ratios = stats.awbRatios(zone);
            pixels += ratios.numPixels();
            red += ratios.numPixels() * Zones.ratio(ratios.avgRgGr());
            blue += ratios.numPixels() * Zones.ratio(ratios.avgBgBr());
        }
        boolean seen = red > 0 && blue > 0;
        double redGain = seen ? clamp(used.red() * pixels / red, 0.25, 8) : used.red();
        double blueGain = seen ? clamp(used.blue() * pixels / blue, 0.25, 8) : used.blue();

        // The histogram mixes the colours before they are balanced, so its mean is under green's.
        double green = sum / total * 4 / (2 + 1 / redGain + 1 / blueGain) / range;
        double highlights = (level(counts, total - total / 50) - black) / range;
        double gain = clamp(Math.min(MEAN_TARGET / green, 1.25 / Math.max(highlights, 1e-6)), 1, MAX_GAIN);
        return new Settings(levels, gain, redGain, blueGain, seen);
    }

    /** Adds the blocks for some settings, but for the types in {@code taken}, which belong to the user. */
    static void write(Settings settings, boolean first, Set<BlockType> taken, ParamsBuilder params) {
        ParamsBuilder own = new ParamsBuilder();
        if (first) {
            metering(own);
            Pipe.ALL.forEach(pipe -> gamma(own.gamma(pipe)));
        }
        int[] black = settings.levels().black().stream()
                .mapToInt(level -> (int) (level * FULL_SCALE))
                .toArray();
        own.sensorOffs().chan00(black[0]).chan01(black[1]).chan10(black[2]).chan11(black[3]);
        own.digitalGain().gain(q8(settings.gain()));
        // Every colour must reach full scale once black is gone, or clipped highlights take on a tint.
        double green = 1
                / (settings.levels().white() - settings.levels().meanBlack())
                / Math.min(1, Math.min(settings.red(), settings.blue()));
        own.awbGains()
                .gain00(q8(green * settings.red()))
                .gain01(q8(green))
                .gain10(q8(green))
                .gain11(q8(green * settings.blue()));
        double[] box = settings.settled() ? NEAR_GREY : ANY_COLOUR;
        int least = q8(box[0]);
        int most = q8(box[1]);
        own.awbConfig()
                .statsMode(AwbMode.RG_BG)
                .blackLevel(settings.settled() ? 40 : 8)
                .whiteLevel(1000)
                .nodesUsedHoriz(Zones.MAX_ACROSS)
                .nodesUsedVert(Zones.MAX_ACROSS)
                .crMin(least)
                .crLow(least)
                .cbMin(least)
                .cbLow(least)
                .crMax(most)
                .crHigh(most)
                .cbMax(most)
                .cbHigh(most);
        ParamsParser.parse(Span.of(own.build())).stream()
                .filter(block -> !taken.contains(block.type()))
                .forEach(params::add);
    }

    /** The histogram looks at the input, so that what it shows does not depend on the gains being chosen from it. */
    private static void metering(ParamsBuilder params) {
        params.aexpHist().skipX(SkipX.EVERY_3).tapPoint(AexpTap.AFTER_TPG);
        AexpWeights weights =
                params.aexpHistWeights().nodesUsedHoriz(Zones.MAX_ACROSS).nodesUsedVert(Zones.MAX_ACROSS);
        IntStream.range(0, Zones.MAX).forEach(zone -> weights.zoneWeights(zone, 1));
    }

    /** Fills in the sRGB curve. */
    public static void gamma(GammaParams gamma) {
        int last = GammaParams.LUT.length() - 1;
        IntStream.range(0, 3).forEach(colour -> gamma.gains(colour, q8(1)));
        IntStream.rangeClosed(0, last)
                .forEach(node -> gamma.lut(
                        node, (int) Math.round(GammaParams.LUT.max() * Srgb.fromLinear((double) node / last))));
    }

    /** The level, as a share of full scale, below which this many pixels lie. */
    private static double level(long[] counts, long below) {
        long seen = 0;
        int bin = 0;
        while (bin < BINS - 1 && seen + counts[bin] <= below) {
            seen += counts[bin++];
        }
        return (double) bin / BINS;
    }

    private static int q8(double value) {
        return (int) Math.round(256 * Math.min(value, MAX_GAIN));
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(value, most));
    }
}
