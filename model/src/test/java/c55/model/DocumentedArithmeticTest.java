package c55.model;

import static c55.model.BareChip.mosaic;
import static c55.regmap.C55.DIGITAL_GAIN;
import static c55.regmap.C55.FR_CS_CONV;
import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.MESH_SHADING_MEM;
import static c55.regmap.C55.METERING_AEXP;
import static c55.regmap.C55.METERING_AF;
import static c55.regmap.C55.METERING_AWB;
import static c55.regmap.C55.METERING_HIST_AEXP;
import static c55.regmap.C55.SENSOR_OFFSET_PRE_SHADING;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.WHITE_BALANCE;
import static c55.regmap.C55.WHITE_BALANCE_AEXP;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.C55.HistogramBlock;
import c55.regmap.C55.MeteringAexpBlock;
import c55.regmap.C55.MeteringAwbBlock;
import c55.regmap.C55.WriterMode;
import c55.regmap.Plane;
import c55.regmap.uapi.Ae1024BinHist;
import c55.regmap.uapi.Ae5BinHist;
import c55.regmap.uapi.AwbAverageRatios;
import c55.regmap.uapi.FocusSum;
import c55.regmap.uapi.HistogramCount;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.Zones;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formulas and worked examples of the uAPI document and the admin guide, with values worked out from their text. */
class DocumentedArithmeticTest {
    /** 12-bit levels of R, Gr, Gb and B. */
    private static final int[] LEVELS = {400, 1000, 2000, 3000};

    private static BareChip rggb() {
        BareChip chip = new BareChip(mosaic(60, 60, (x, y) -> LEVELS[2 * (y % 2) + x % 2] << 8));
        IntStream.range(0, 225).forEach(zone -> chip.bank.set(METERING_HIST_AEXP.zonesWeight, zone, 1));
        return chip;
    }

    private static Map<Integer, Long> bins(BareChip chip) {
        Ae1024BinHist histogram = chip.frame().stats().ae1024BinHist();
        return IntStream.range(0, 1024)
                .filter(bin -> histogram.bins(bin) != 0)
                .boxed()
                .collect(Collectors.toMap(bin -> bin, bin -> HistogramCount.decode(histogram.bins(bin))));
    }

    /** Pixel (1, 0) of a grey picture, which is the mosaic's top 10 bits. */
    private static int secondPixel(BareChip chip) {
        chip.writer(Plane.FR_Y, WriterMode.A2R10G10B10, 0, 60, 60);
        return Span.of(chip.frame().line(Plane.FR_Y, 0, 8)).get(4, 4) & 0x3ff;
    }

    /** Every third column of 60 is 20, so each position has 10 x 30 pixels. */
    @ParameterizedTest
    @CsvSource({
        "0, 100 250 500 750",
        "1, 25 318 637 955",
        "4, 50 637 762 887",
        "5, 562 125 762 887",
        "6, 562 637 250 887",
        "7, 562 637 762 375"
    })
    void planeModesHaveBinsOfWidth4And16And8(int mode, String bins) {
        try (BareChip chip = rggb().set(METERING_HIST_AEXP.planeMode, mode)) {
            assertThat(bins(chip))
                    .isEqualTo(Stream.of(bins.split(" ")).collect(Collectors.toMap(Integer::valueOf, bin -> 300L)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 0, 100 500", // The first example: only R and Gb.
        "0, 0, 1, 1, 500", // The second: only Gb.
        "0, 1, 0, 0, 250 500", // offset_x counts the top right pixel instead of the top left.
        "0, 0, 0, 1, 100 750", // offset_y counts the bottom right instead of the bottom left.
        "0, 1, 1, 0, 250",
        "1, 0, 1, 1, 500 750", // The third example claims all four colours, which every second row cannot give.
        "1, 0, 2, 1, 100 250 500 750"
    })
    void skipPatternsSeeTheColoursThatTheExamplesSay(int skipX, int offsetX, int skipY, int offsetY, String bins) {
        HistogramBlock block = METERING_HIST_AEXP;
        try (BareChip chip = rggb().set(block.skipX, skipX)
                .set(block.offsetX, offsetX)
                .set(block.skipY, skipY)
                .set(block.offsetY, offsetY)) {
            assertThat(bins(chip).keySet())
                    .containsExactlyInAnyOrderElementsOf(
                            Stream.of(bins.split(" ")).map(Integer::valueOf).toList());
        }
    }

    @Test
    void zonesAreWeightedInRasterOrderAndScalesMultiplyEachHalf() {
        HistogramBlock block = METERING_HIST_AEXP;
        try (BareChip chip = new BareChip(mosaic(60, 60, (x, y) -> LEVELS[2 * (y / 30) + x / 30] << 8))) {
            chip.set(block.nodesUsedHoriz, 2)
                    .set(block.nodesUsedVert, 2)
                    .set(block.scaleBottom, 1)
                    .set(block.scaleTop, 4);
            IntStream.range(0, 4).forEach(zone -> chip.bank.set(block.zonesWeight, zone, zone));

            assertThat(bins(chip)).isEqualTo(Map.of(250, 300L * 2, 500, 300L * 2 * 2, 750, 300L * 3 * 16));
            assertThat(chip.bus.get(block.totalPixels)).isEqualTo(1200);
            assertThat(chip.bus.get(block.countedPixels)).isEqualTo(900);
        }
    }

    /** R is 400. Digital gain doubles it, black level takes 100, the AEXP gain triples it and shading halves it. */
    @ParameterizedTest
    @CsvSource({"2, 0, 400", "1, 0, 800", "0, 0, 2100", "0, 1, 1050"})
    void eachExposureTapSitsWhereTheGuideDrawsIt(int tap, int afterShading, int level) {
        try (BareChip chip = rggb().set(TOP.aexpHistogramSwitch, tap)
                .set(TOP.aexpSrc, afterShading)
                .set(METERING_HIST_AEXP.skipX, 0)
                .set(METERING_HIST_AEXP.skipY, 1)) {
            chip.set(TOP.bypassDigitalGain, 0)
                    .set(DIGITAL_GAIN.gain, 512)
                    .set(TOP.bypassSensorOffsetPreShading, 0)
                    .set(SENSOR_OFFSET_PRE_SHADING.offset00, 100 << 8);
            chip.set(TOP.bypassWhiteBalance, 0)
                    .set(WHITE_BALANCE_AEXP.gain00, 768)
                    .set(WHITE_BALANCE.gain00, 1);
            shade(chip, 0, 64);
            assertThat(bins(chip)).containsOnlyKeys(level / 4);
        }
    }

    @Test
    void digitalGainIsQ5Dot8AboveTheBlackLevel() {
        try (BareChip chip = rggb().set(TOP.bypassDigitalGain, 0)
                .set(DIGITAL_GAIN.gain, 0x280)
                .set(DIGITAL_GAIN.offset, 200 << 8)) {
            assertThat(secondPixel(chip)).isEqualTo(((1000 - 200) * 5 / 2 + 200) / 4);
        }
    }

    /** Pixel (1, 0) is Gr, R, B and Gb in the four orders. */
    @ParameterizedTest
    @CsvSource({"0, 500", "1, 250", "2, 1000", "3, 750"})
    void gainsGoByColourWhateverTheBayerOrder(int order, int expected) {
        try (BareChip chip = rggb().set(TOP.rggbStart, order).set(TOP.bypassWhiteBalance, 0)) {
            chip.set(WHITE_BALANCE.gain00, 256)
                    .set(WHITE_BALANCE.gain01, 512)
                    .set(WHITE_BALANCE.gain10, 768)
                    .set(WHITE_BALANCE.gain11, 1024);
            assertThat(secondPixel(chip)).isEqualTo(expected);
        }
    }

    /** A level of 250 under each documented range. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 0",
        "0, 128, 250",
        "0, 255, 498",
        "1, 128, 500",
        "2, 64, 500",
        "3, 32, 500",
        "4, 0, 250",
        "4, 128, 375",
        "5, 128, 500",
        "6, 128, 750",
        "7, 64, 750"
    })
    void meshScalesSpanTheDocumentedGains(int scale, int coefficient, int expected) {
        try (BareChip chip = rggb()) {
            shade(chip, scale, coefficient);
            assertThat(secondPixel(chip)).isEqualTo(expected);
        }
    }

    /** LS0 is 64, LS1 128 and LS2 192, so {@code (a * LSb + (256 - a) * LSa) / 256} with a = 64 gives 80, 144 and 96. */
    @ParameterizedTest
    @CsvSource({"0, 4096, 156", "1, 4096, 281", "4, 4096, 187", "0, 2048, 203", "0, 0, 250"})
    void twoLightSourcesAreBlendedAndThenWeakened(int alphaBank, int strength, int expected) {
        try (BareChip chip = rggb().set(MESH_SHADING.meshAlphaBankG, alphaBank)
                .set(MESH_SHADING.meshAlphaG, 64)
                .set(MESH_SHADING.meshStrength, strength)) {
            shade(chip, 0, 0xffc08040);
            assertThat(secondPixel(chip)).isEqualTo(expected);
        }
    }

    @Test
    void aMeshPageIs1024NodesInRasterOrder() {
        try (BareChip chip = rggb().set(MESH_SHADING.meshPageG, 2).set(MESH_SHADING.meshPageB, 0)) {
            shade(chip, 0, 128);
            chip.bank.set(MESH_SHADING_MEM, 2048 + 31, 64);
            chip.bank.set(MESH_SHADING_MEM, 1023, 32);
            chip.writer(Plane.FR_Y, WriterMode.RAW16, 0, 60, 60);
            chip.frame();

            assertThat(Span.of(chip.line(Plane.FR_Y, 0, 120)).get(118, 2) >> 6)
                    .as("top right, green")
                    .isEqualTo(125);
            assertThat(Span.of(chip.line(Plane.FR_Y, 59, 120)).get(118, 2) >> 6)
                    .as("bottom right, blue")
                    .isEqualTo(187);
        }
    }

    /** The uAPI's drawing: cr 0.8 to 2.0 and cb 1.0 to 1.9, with the top right and bottom left corners cut off. */
    @ParameterizedTest
    @CsvSource({
        "1.4, 1.4, 4",
        "0.85, 1.85, 4",
        "1.95, 1.05, 4",
        "1.97, 1.85, 0",
        "0.83, 1.05, 0",
        "0.7, 1.5, 0",
        "2.1, 1.2, 0",
        "1.4, 0.9, 0",
        "1.4, 2.0, 0"
    })
    void onlyRegionAOfTheAwbDiagramCounts(double cr, double cb, int pixels) {
        MeteringAwbBlock awb = METERING_AWB;
        try (BareChip chip = BareChip.rgb(30, 30, (c, x, y) -> Math.round(1000 * (c == 0 ? cr : c == 2 ? cb : 1)))) {
            chip.set(awb.crRefMinAwb, 205)
                    .set(awb.crRefLowAwb, 256)
                    .set(awb.crRefHighAwb, 461)
                    .set(awb.crRefMaxAwb, 512);
            chip.set(awb.cbRefMinAwb, 256)
                    .set(awb.cbRefLowAwb, 358)
                    .set(awb.cbRefHighAwb, 358)
                    .set(awb.cbRefMaxAwb, 486);
            assertThat(chip.frame().stats().awbRatios(100).numPixels()).isEqualTo(pixels);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 1023, 128, 384, 4",
        "0, 0, 1023, 512, 768, 4",
        "1, 126, 1023, 0, 0, 0",
        "1, 0, 374, 0, 0, 0",
        "1, 125, 375, 128, 384, 4"
    })
    void awbRatiosAreQ4Dot8WithinTheLevelLimits(int mode, int black, int white, int first, int second, int pixels) {
        try (BareChip chip = BareChip.rgb(30, 30, (c, x, y) -> 500 * (c + 1L))) {
            chip.set(METERING_AWB.statsMode, mode)
                    .set(METERING_AWB.blackLevelAwb, black)
                    .set(METERING_AWB.whiteLevelAwb, white);
            AwbAverageRatios zone = chip.frame().stats().awbRatios(224);
            assertThat(List.of(zone.avgRgGr(), zone.avgBgBr(), zone.numPixels()))
                    .containsExactly(first, second, pixels);
        }
    }

    @Test
    void theFiveBinsShareOutFfff() {
        MeteringAexpBlock block = METERING_AEXP;
        try (BareChip chip = rggb().set(block.histThresh0_1, 401)
                .set(block.histThresh1_2, 500)
                .set(block.histThresh3_4, 2500)
                .set(block.histThresh4_5, 3000)) {
            Ae5BinHist zone = chip.frame().stats().ae5BinHists(17);
            assertThat(List.of(zone.hist0(), zone.hist1(), Zones.hist2(zone), zone.hist3(), zone.hist4()))
                    .containsExactly(16383, 0, 32769, 0, 16383);
        }
    }

    @Test
    void focusIntensityIsTheSquaredSumAndContrastPeaksWhenSharp() {
        try (BareChip chip = new BareChip(mosaic(60, 60, (x, y) -> 1 << 18)).set(METERING_AF.blackLevel, 0)) {
            assertThat(FocusSum.decode(chip.frame().stats().afStatistics(0).intensityStats()))
                    .isEqualTo(BigInteger.ONE.shiftLeft(36 + 4));
            chip.set(METERING_AF.nodesUsedHoriz, 1).set(METERING_AF.nodesUsedVert, 1);
            double[] contrast = IntStream.of(1, 8, 24)
                    .mapToDouble(blur -> Zones.contrast(chip.frame(mosaic(
                                    60,
                                    60,
                                    (x, y) ->
                                            200_000 + 400_000 * Math.max(0, Math.min(blur, x - 30 + blur / 2)) / blur))
                            .stats()
                            .afStatistics(0)))
                    .toArray();
            assertThat(contrast[0]).isGreaterThan(contrast[1]);
            assertThat(contrast[1]).isGreaterThan(contrast[2]);
        }
    }

    /** Two pixels: 12-bit (4095, 2048, 0) and (0, 1024, 4095). BT.709 at reset gives YUV (502, 234, 756) and (221, 873, 370). */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 0, 0080ffffff4000ff",
        "2, 0, 0, 0000f8ffff0304c0",
        "3, 0, 0, 00fc1f02",
        "4, 0, 0, 0080ffff4000",
        "10, 0, 1, 7d3a37bd",
        "11, 0, 1, 3a7dbd37",
        "12, 0, 1, 807d803a403700bd",
        "13, 0, 1, 7d37",
        "13, 1, 1, 3abd",
        "13, 2, 1, bd3a"
    })
    void eachWriterModeStoresTheBytesWorkedOutByHand(int mode, int planeSelect, int yuv, String bytes) {
        int[][] pixels = {{4095, 2048, 0}, {0, 1024, 4095}};
        try (BareChip chip = BareChip.rgb(2, 2, (c, x, y) -> pixels[x][c])
                .set(TOP.bypassFrCsConv, 0)
                .set(FR_CS_CONV.enableMatrix, yuv)) {
            chip.writer(Plane.FR_Y, mode, planeSelect, 2, 2);
            assertThat(HexFormat.of().formatHex(chip.frame().line(Plane.FR_Y, 1, bytes.length() / 2)))
                    .isEqualTo(bytes);
        }
    }

    private static void shade(BareChip chip, int scale, int word) {
        chip.set(TOP.bypassMeshShading, 0)
                .set(MESH_SHADING.enable, 1)
                .set(MESH_SHADING.meshShow, 0)
                .set(MESH_SHADING.meshScale, scale);
        IntStream.range(0, 3072).forEach(node -> chip.bank.set(MESH_SHADING_MEM, node, word));
    }
}
