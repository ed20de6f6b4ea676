package c55.testbench.auto;

import c55.regmap.uapi.Ae1024BinHist;
import c55.regmap.uapi.HistogramCount;
import c55.regmap.uapi.StatsBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;

/** The exposure histogram, with levels as shares of full scale. */
final class LevelCounts {
    private static final int BINS = Ae1024BinHist.BINS.length();

    private final long[] counts = new long[BINS];
    final long total;

    LevelCounts(StatsBuffer stats) {
        Ae1024BinHist histogram = stats.ae1024BinHist();
        Arrays.setAll(counts, bin -> HistogramCount.decode(histogram.bins(bin)));
        total = LongStream.of(counts).sum();
    }

    /** The level below which this share of the pixels lies. */
    double quantile(double share) {
        long seen = 0;
        int bin = 0;
        while (bin < BINS - 1 && seen + counts[bin] <= share * total) {
            seen += counts[bin++];
        }
        return (double) bin / BINS;
    }

    double meanAbove(double black) {
        double sum = 0;
        for (int bin = 0; bin < BINS; bin++) {
            sum += counts[bin] * Math.max(0, (bin + 0.5) / BINS - black);
        }
        return sum / total;
    }
}
