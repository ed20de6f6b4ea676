package c55.testbench.auto;

import c55.regmap.C55.AwbMode;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.uapi.Zones;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the light's colour. The mean of a picture is pulled by its coloured things, so that is only the start: the estimate then moves to
 * where the zones near it crowd together, as grey things do.
 */
final class AutoWhiteBalance implements Algorithm {
    /** Bounds on the R/G and B/G of a pixel that is counted: wide at first, then near enough to grey that coloured things drop out. */
    private static final double[] ANY_COLOUR = {0.125, 4};

    private static final double[] NEAR_GREY = {0.72, 1.39};

    /** If fewer pixels than this are near grey in each zone, the light has changed, and the search starts again. */
    private static final double LEAST_PIXELS_PER_ZONE = 100;

    /** How far from the estimate a zone still pulls it, in natural logarithms of the ratios, for each round. */
    private static final double[] REACHES = {0.3, 0.2, 0.15, 0.1, 0.1, 0.07, 0.07};

    /** If less of the picture than this agrees on a colour, several lights fall on it, and the mean is only a guess. */
    private static final double LEAST_CROWD = 0.25;

    /** In 10-bit levels. Darker pixels are mostly noise, and brighter ones may have a clipped colour. */
    private static final int DARKEST = 16;

    private static final int BRIGHTEST = 1000;

    /** A smaller error is left alone. It is about one step of the chip's ratios. */
    private static final double DEAD_BAND = 0.005;

    private record Zone(double red, double blue, double pixels) {}

    @Override
    public Settings process(StatsBuffer stats, Settings used, Settings wanted) {
        List<Zone> zones = IntStream.range(0, Zones.MAX)
                .mapToObj(stats::awbRatios)
                .filter(zone ->
                        zone.numPixels() > 0 && Zones.ratio(zone.avgRgGr()) > 0 && Zones.ratio(zone.avgBgBr()) > 0)
                .map(zone -> new Zone(
                        StrictMath.log(Zones.ratio(zone.avgRgGr())),
                        StrictMath.log(Zones.ratio(zone.avgBgBr())),
                        zone.numPixels()))
                .toList();
        Zone light = meanOf(zones, new Zone(0, 0, 0), Double.POSITIVE_INFINITY);
        if (light.pixels() < LEAST_PIXELS_PER_ZONE * Zones.MAX) {
            return used.balanced() ? wanted.unbalanced() : wanted;
        }
        Zone crowd = light;
        for (double reach : REACHES) {
            crowd = meanOf(zones, crowd, reach);
        }
        boolean oneLight = crowd.pixels() >= LEAST_CROWD * light.pixels();
        light = oneLight ? crowd : light;
        double red = Algorithm.clamp(used.red() * StrictMath.exp(-light.red()), 0.25, 8);
        double blue = Algorithm.clamp(used.blue() * StrictMath.exp(-light.blue()), 0.25, 8);

        boolean close = Math.abs(red / wanted.red() - 1) < DEAD_BAND && Math.abs(blue / wanted.blue() - 1) < DEAD_BAND;
        return close && wanted.balanced() == oneLight ? wanted : wanted.withBalance(red, blue, oneLight);
    }

    @Override
    public void prepare(Settings settings, boolean first, ParamsBuilder params) {
        // Every colour must reach full scale once black is gone, or clipped highlights take on a tint.
        double green = 1
                / (settings.levels().white() - settings.levels().meanBlack())
                / Math.min(1, Math.min(settings.red(), settings.blue()));
        params.awbGains()
                .gain00(Algorithm.q8(green * settings.red()))
                .gain01(Algorithm.q8(green))
                .gain10(Algorithm.q8(green))
                .gain11(Algorithm.q8(green * settings.blue()));
        double[] box = settings.balanced() ? NEAR_GREY : ANY_COLOUR;
        int least = Algorithm.q8(box[0]);
        int most = Algorithm.q8(box[1]);
        params.awbConfig()
                .statsMode(AwbMode.RG_BG)
                .blackLevel(DARKEST)
                .whiteLevel(BRIGHTEST)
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
    }

    private static Zone meanOf(List<Zone> zones, Zone around, double reach) {
        double red = 0;
        double blue = 0;
        double pixels = 0;
        for (Zone zone : zones) {
            double distance = StrictMath.hypot(zone.red() - around.red(), zone.blue() - around.blue()) / reach;
            double weight = zone.pixels() / (1 + distance * distance * distance * distance);
            red += weight * zone.red();
            blue += weight * zone.blue();
            pixels += weight;
        }
        return pixels == 0 ? around : new Zone(red / pixels, blue / pixels, pixels);
    }
}
