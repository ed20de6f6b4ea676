package c55.model.reference;

import static c55.model.reference.Picture.clamp;
import static c55.model.reference.Picture.field;
import static c55.model.reference.Picture.rounded;
import static c55.regmap.C55.INPUT_FORMATTER;
import static c55.regmap.C55.IRIDIX;
import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.MESH_SHADING_MEM;
import static c55.regmap.C55.RAW_FRONTEND;
import static c55.regmap.C55.SINTER;
import static c55.regmap.C55.SQRT;
import static c55.regmap.C55.SQUARE_BE;
import static c55.regmap.C55.TEMPER;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH0;

import c55.regmap.Block;
import c55.regmap.C55;
import c55.regmap.C55.TestGeneratorBlock;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The specification of the Bayer stages, one pixel at a time. */
record BayerReference(RegisterImage bank) {
    private static final long MAX = 0xfffff;

    /** "00" for R, "01" for Gr, "10" for Gb, "11" for B. */
    String channel(int x, int y) {
        String[][] cells = {
            {"00", "01", "10", "11"}, {"01", "00", "11", "10"}, {"10", "11", "00", "01"}, {"11", "10", "01", "00"}
        };
        return cells[bank.get(TOP.rggbStart)][2 * Math.floorMod(y, 2) + Math.floorMod(x, 2)];
    }

    char colour(int x, int y) {
        return channel(x, y).equals("00") ? 'r' : channel(x, y).equals("11") ? 'b' : 'g';
    }

    Picture testPattern(Picture in) {
        TestGeneratorBlock tpg = VIDEO_TEST_GEN_CH0;
        List<String> bars = List.of("rgb", "rg", "gb", "g", "rb", "r", "b", "");
        boolean rgb = bank.isSet(tpg.bayerRgbOSel);
        return in.map((c, x, y) -> {
            char colour = rgb ? "rgb".charAt(c) : colour(x, y);
            long background = bank.get(field(tpg, colour + "_backgnd"));
            boolean inRectangle = x + 1 >= bank.get(tpg.rectLeft)
                    && x + 1 <= bank.get(tpg.rectRight)
                    && y + 1 >= bank.get(tpg.rectTop)
                    && y + 1 <= bank.get(tpg.rectBot);
            return !rgb && c > 0
                    ? in.at(c, x, y)
                    : switch (bank.get(tpg.patternType)) {
                        case 0 -> background;
                        case 1 ->
                            (bank.get(tpg.rgbGradientStart) + (long) x * bank.get(tpg.rgbGradient) / 16) % (MAX + 1);
                        case 2 ->
                            (bank.get(tpg.rgbGradientStart) + (long) y * bank.get(tpg.rgbGradient) / 16) % (MAX + 1);
                        case 3 -> bars.get(8 * x / in.width).indexOf(colour) >= 0 ? background : 0;
                        case 4 -> inRectangle ? bank.get(field(tpg, colour + "_foregnd")) : background;
                        default ->
                            Math.min(Math.min(x, in.width - 1 - x), Math.min(y, in.height - 1 - y)) < 2 ? MAX : 0;
                    };
        });
    }

    Picture formatter(Picture in, boolean msbAligned) {
        long step =
                1L << (20 - new int[] {8, 10, 12, 14, 16, 20, 20, 20}[bank.get(INPUT_FORMATTER.inputBitwidthSelect)]);
        Picture aligned =
                in.map((c, x, y) -> msbAligned ? in.at(c, x, y) / step * step : in.at(c, x, y) * step % (MAX + 1));
        return switch (bank.get(INPUT_FORMATTER.modeIn)) {
            case 7 -> in;
            case 3 -> in.map((c, x, y) -> Math.min(MAX, expanded(aligned.at(c, x, y) / step)));
            default -> aligned;
        };
    }

    private long expanded(long code) {
        long[] ends = {
            0,
            bank.get(INPUT_FORMATTER.kneePoint0),
            bank.get(INPUT_FORMATTER.kneePoint1),
            bank.get(INPUT_FORMATTER.kneePoint2),
            MAX + 1
        };
        return IntStream.range(0, 4)
                .mapToLong(i -> clamp(code - ends[i], 0, Math.max(0, ends[i + 1] - ends[i]))
                        * (1L << bank.get(field(INPUT_FORMATTER, "slope" + i + "_select"))))
                .sum();
    }

    Picture decompand(Picture in) {
        return lookUp(
                lookUp(in, C55.DECOMPANDER0.enable, C55.DECOMPANDER0_MEM),
                C55.DECOMPANDER1.enable,
                C55.DECOMPANDER1_MEM);
    }

    private Picture lookUp(Picture in, Field enable, Field table) {
        long step = (MAX + 1) / (table.length() - 1);
        return !bank.isSet(enable)
                ? in
                : in.map((c, x, y) -> {
                    int node = (int) (in.at(x, y) / step);
                    long below = Math.min(MAX + 1, bank.get(table, node) & 0xffffffffL);
                    long above = Math.min(MAX + 1, bank.get(table, node + 1) & 0xffffffffL);
                    return Math.min(
                            MAX, rounded(below * (step - in.at(x, y) % step) + above * (in.at(x, y) % step), step));
                });
    }

    /** Plane 0 is the long exposure, and plane 1 the short. */
    Picture stitch(Picture in) {
        Picture lowered = bank.isSet(TOP.bypassSensorOffsetWdr)
                ? in
                : in.map((c, x, y) -> Math.max(
                        0,
                        in.at(c, x, y)
                                - 256L
                                        * bank.get(field(
                                                c == 0 ? C55.SENSOR_OFFSET_WDR_L : C55.SENSOR_OFFSET_WDR_M,
                                                "offset_" + channel(x, y)))));
        Picture raised = bank.isSet(TOP.bypassGainWdr)
                ? lowered
                : in.map((c, x, y) -> {
                    long black = 256L * bank.get(c == 0 ? C55.GAIN_WDR.blackLevelL : C55.GAIN_WDR.blackLevelM);
                    return clamp(
                            rounded(
                                            (lowered.at(c, x, y) - black)
                                                    * bank.get(c == 0 ? C55.GAIN_WDR.gainL : C55.GAIN_WDR.gainM),
                                            256)
                                    + black,
                            0,
                            MAX);
                });
        long low = bank.get(C55.FRAME_STITCH.lmThreshLow);
        long high = Math.max(low + 1, bank.get(C55.FRAME_STITCH.lmThreshHigh));
        return new Picture(1, in.width, in.height, (c, x, y) -> {
            long share = 256 * (clamp(raised.at(0, x, y) / 256, low, high) - low) / (high - low);
            long fromLong = rounded(
                    64 * Math.max(0, raised.at(0, x, y) - 256L * bank.get(C55.FRAME_STITCH.blackLevelLong)),
                    Math.max(64, bank.get(C55.FRAME_STITCH.lmExposureRatio)));
            long fromShort = Math.max(0, raised.at(1, x, y) - 256L * bank.get(C55.FRAME_STITCH.blackLevelMedium));
            return Math.min(
                    MAX,
                    rounded(fromLong * (256 - share) + fromShort * share, 256)
                            + bank.get(C55.FRAME_STITCH.blackLevelOut));
        });
    }

    Picture gain(Picture in, Field gain, Field offset) {
        return in.map((c, x, y) ->
                clamp(rounded((in.at(x, y) - bank.get(offset)) * bank.get(gain), 256) + bank.get(offset), 0, MAX));
    }

    Picture blackLevel(Picture in, Block offsets) {
        return in.map((c, x, y) -> Math.max(0, in.at(x, y) - bank.get(field(offsets, "offset_" + channel(x, y)))));
    }

    Picture whiteBalance(Picture in, Block gains) {
        return in.map((c, x, y) ->
                Math.min(MAX, rounded(in.at(x, y) * bank.get(field(gains, "gain_" + channel(x, y))), 256)));
    }

    Picture squareRoot(Picture in) {
        return in.map((c, x, y) -> {
            long root = BigInteger.valueOf(Math.max(0, in.at(x, y) - bank.get(SQRT.blackLevelIn)) << 20)
                    .sqrt()
                    .longValueExact();
            return Math.min(MAX, root * bank.get(SQRT.normalization) / 65536 + 256L * bank.get(SQRT.blackLevelOut));
        });
    }

    Picture square(Picture in) {
        return in.map((c, x, y) -> {
            long root = Math.max(0, in.at(x, y) - 256L * bank.get(SQUARE_BE.blackLevelIn));
            long roundedUp = -Math.floorDiv(-root * root, MAX + 1);
            return Math.min(
                    MAX, roundedUp * bank.get(SQUARE_BE.normalization) / 65536 + bank.get(SQUARE_BE.blackLevelOut));
        });
    }

    Picture defects(Picture in) {
        return in.map((c, x, y) -> {
            long[] near = LongStream.of(in.at(x - 2, y), in.at(x + 2, y), in.at(x, y - 2), in.at(x, y + 2))
                    .sorted()
                    .toArray();
            long margin = 256L * bank.get(RAW_FRONTEND.dpThreshold)
                    + (near[3] - near[0]) / 256 * bank.get(RAW_FRONTEND.dpSlope) / 2;
            boolean hot = in.at(x, y) > near[3] + margin && !bank.isSet(RAW_FRONTEND.brightDisable);
            boolean dead = in.at(x, y) < near[0] - margin && !bank.isSet(RAW_FRONTEND.darkDisable);
            return !hot && !dead
                    ? in.at(x, y)
                    : bank.isSet(RAW_FRONTEND.showDynamicDefectPixel) ? MAX : hot ? near[3] : near[0];
        });
    }

    Picture sinter(Picture in) {
        return in.map((c, x, y) -> {
            long near = pull(in, 0, x, y, 2, 256L * bank.get(SINTER.thresh1H), 256L * bank.get(SINTER.thresh1V));
            long far = pull(in, 0, x, y, 4, 256L * bank.get(SINTER.thresh4H), 256L * bank.get(SINTER.thresh4V));
            long radiusSquared =
                    (long) (Math.pow(x - bank.get(SINTER.rmCenterX), 2) + Math.pow(y - bank.get(SINTER.rmCenterY), 2));
            int node = (int) Math.min(32, rounded(radiusSquared * bank.get(SINTER.rmOffCenterMult), 1L << 26));
            long more = bank.isSet(SINTER.rmEnable) ? bank.get(C55.SINTER_SHADING.rmShadingLut, node) : 0;
            return clamp(
                    in.at(x, y)
                            + rounded(
                                    near * Math.min(255, bank.get(SINTER.strength1) + more)
                                            + far * Math.min(255, bank.get(SINTER.strength4) + more),
                                    2048),
                    0,
                    MAX);
        });
    }

    static long pull(Picture in, int c, int x, int y, int reach, long across, long down) {
        long centre = in.at(c, x, y);
        return clamp(in.at(c, x - reach, y) - centre, -across, across)
                + clamp(in.at(c, x + reach, y) - centre, -across, across)
                + clamp(in.at(c, x, y - reach) - centre, -down, down)
                + clamp(in.at(c, x, y + reach) - centre, -down, down);
    }

    /** Plane 0 is what goes back to memory, and plane 1 what goes on down the pipeline. */
    Picture temper(Picture in, Picture previous) {
        return new Picture(2, in.width, in.height, (c, x, y) -> {
            if (c == 0 && bank.get(TEMPER.mode) >= 2) {
                return in.at(x, y);
            }
            long distance = Math.abs(in.at(x, y) - previous.at(x, y)) / 256;
            long motion = clamp(
                    Math.floorDiv((distance - bank.get(TEMPER.motThresh)) * bank.get(TEMPER.motSlope), 16), 0, 256);
            long weight = Math.max(motion, 64 + 3 * bank.get(TEMPER.recursionLimit));
            if (c == 1 && (bank.isSet(TEMPER.showAlpha) || bank.isSet(TEMPER.showMotion))) {
                return Math.min(MAX, 4096 * (bank.isSet(TEMPER.showAlpha) ? weight : motion));
            }
            return rounded(in.at(x, y) * weight + previous.at(x, y) * (256 - weight), 256);
        });
    }

    Picture shading(Picture in) {
        int across = Math.min(32, bank.get(MESH_SHADING.meshWidth) + 1);
        int down = Math.min(32, bank.get(MESH_SHADING.meshHeight) + 1);
        return in.map((c, x, y) -> times(
                bank.isSet(MESH_SHADING.meshShow) ? 0x40000 : in.at(x, y),
                stretched(in, x, y, across, down, node -> meshGain(colour(x, y), node))));
    }

    private long meshGain(char colour, int node) {
        int page = bank.get(field(MESH_SHADING, "mesh_page_" + colour));
        long word = page == 3 ? 0 : Integer.toUnsignedLong(bank.get(MESH_SHADING_MEM, 1024 * page + node));
        long[] source = {word % 256, word / 256 % 256, word / 65536 % 256};
        int pair = bank.get(field(MESH_SHADING, "mesh_alpha_bank_" + colour));
        long alpha = bank.get(field(MESH_SHADING, "mesh_alpha_" + colour));
        long coefficient =
                (alpha * source[pair == 1 || pair == 4 ? 2 : 1] + (256 - alpha) * source[pair == 1 ? 1 : 0]) / 256;
        long[][] ranges = {{0, 2}, {0, 4}, {0, 8}, {0, 16}, {1, 2}, {1, 3}, {1, 5}, {1, 9}};
        long[] range = ranges[bank.get(MESH_SHADING.meshScale)];
        long gain = 4096 * range[0] + 4096 * (range[1] - range[0]) * coefficient / 256;
        return clamp(4096 + Math.floorDiv((gain - 4096) * bank.get(MESH_SHADING.meshStrength), 4096), 0, 0xffff);
    }

    /** {@code before} is the stage's input in the previous frame. */
    Picture iridix(Picture in, Picture before) {
        long[] lifts = IntStream.range(0, 256)
                .mapToLong(area -> lift(meanLevel(before, bank.isSet(IRIDIX.gtmSelect) ? -1 : area)))
                .toArray();
        return in.map((c, x, y) -> {
            boolean inside = x >= bank.get(IRIDIX.roiHorStart)
                    && x <= bank.get(IRIDIX.roiHorEnd)
                    && y >= bank.get(IRIDIX.roiVerStart)
                    && y <= bank.get(IRIDIX.roiVerEnd);
            long strength = bank.get(inside ? IRIDIX.strengthInroi : IRIDIX.strengthOutroi);
            return times(in.at(x, y), 4096 + stretched(in, x, y, 16, 16, area -> lifts[area]) * strength / 1024);
        });
    }

    /** Of one of 16x16 areas, or of the frame for -1 or an area with no pixels. */
    private static long meanLevel(Picture in, int area) {
        long sum = 0;
        long pixels = 0;
        for (int y = 0; y < in.height; y++) {
            for (int x = 0; x < in.width; x++) {
                if (area < 0 || area == 16 * (16 * y / in.height) + 16 * x / in.width) {
                    sum += in.at(x, y) / 256;
                    pixels++;
                }
            }
        }
        return pixels == 0 ? meanLevel(in, -1) : sum / pixels;
    }

    private long lift(long mean) {
        long black = bank.get(IRIDIX.blackLevel) / 256;
        long white = bank.get(IRIDIX.whiteLevel) / 256;
        long darkness = mean < black || mean >= white ? 0 : 4096 * (white - mean) / (white - black);
        return Math.min(0xefff, 4L * bank.get(IRIDIX.darkEnh) * darkness * darkness * darkness / (4096L * 4096 * 4096));
    }

    private static long stretched(Picture in, int x, int y, int across, int down, IntToLongFunction node) {
        int u = 256 * x * (across - 1) / Math.max(1, in.width - 1);
        int v = 256 * y * (down - 1) / Math.max(1, in.height - 1);
        IntToLongFunction row = r -> mix(
                node.applyAsLong(r * across + u / 256),
                node.applyAsLong(r * across + Math.min(u / 256 + 1, across - 1)),
                u % 256);
        return mix(row.applyAsLong(v / 256), row.applyAsLong(Math.min(v / 256 + 1, down - 1)), v % 256);
    }

    private static long mix(long a, long b, int share) {
        return rounded(a * (256 - share) + b * share, 256);
    }

    private static long times(long sample, long gainQ12) {
        return Math.min(MAX, rounded(sample * gainQ12, 4096));
    }

    Picture demosaic(Picture in) {
        Picture green = in.map((c, x, y) -> {
            long curveAcross = 2 * in.at(x, y) - in.at(x - 2, y) - in.at(x + 2, y);
            long curveDown = 2 * in.at(x, y) - in.at(x, y - 2) - in.at(x, y + 2);
            boolean down = Math.abs(in.at(x, y - 1) - in.at(x, y + 1)) + Math.abs(curveDown)
                    < Math.abs(in.at(x - 1, y) - in.at(x + 1, y)) + Math.abs(curveAcross);
            long four = down
                    ? 2 * (in.at(x, y - 1) + in.at(x, y + 1)) + curveDown
                    : 2 * (in.at(x - 1, y) + in.at(x + 1, y)) + curveAcross;
            return colour(x, y) == 'g' ? in.at(x, y) : clamp(rounded(four, 4), 0, MAX);
        });
        return new Picture(3, in.width, in.height, (c, x, y) -> {
            long sum = 0;
            int count = 0;
            for (int dy = -1; dy <= 1; dy++) {
                for (int dx = -1; dx <= 1; dx++) {
                    if (colour(x + dx, y + dy) == "rgb".charAt(c)) {
                        sum += in.at(x + dx, y + dy) - green.at(x + dx, y + dy);
                        count++;
                    }
                }
            }
            return clamp(rounded(green.at(x, y) + Math.floorDiv(sum, count), 256), 0, 0xfff);
        });
    }
}
