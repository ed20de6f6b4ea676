package c55.model.reference;

import static c55.regmap.C55.CCM;
import static c55.regmap.C55.CNR;
import static c55.regmap.C55.CROSSBAR;
import static c55.regmap.C55.DIGITAL_GAIN;
import static c55.regmap.C55.IRIDIX;
import static c55.regmap.C55.IRIDIX_GAIN;
import static c55.regmap.C55.ISP_GLOBAL_SELECT;
import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.METERING_HIST_AEXP;
import static c55.regmap.C55.METERING_IHIST;
import static c55.regmap.C55.RAW_FRONTEND;
import static c55.regmap.C55.SENSOR_OFFSET_FE;
import static c55.regmap.C55.SENSOR_OFFSET_PRE_SHADING;
import static c55.regmap.C55.SINTER;
import static c55.regmap.C55.TEMPER;
import static c55.regmap.C55.TEMPER_DMA;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH0;
import static c55.regmap.C55.WHITE_BALANCE;
import static c55.regmap.C55.WHITE_BALANCE_AEXP;

import c55.regmap.C55.HistogramBlock;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.Ae1024BinHist;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The specification of the order of the stages, and of where the statistics tap them. */
public final class ChipReference {
    /** What a frame should give: each running stage's output by name, each pipe's, the statistics and the histograms' totals. */
    public record Result(
            Map<String, Picture> stages, Map<Pipe, Picture> pipes, StatsBuffer stats, Map<Field, Integer> totals) {}

    private final RegisterImage bank;
    private final RegisterImage shared;
    private final BayerReference bayer;
    private final RgbReference rgb;
    private final MeteringReference meters;
    private Picture temperMemory;
    private Picture lastIridixInput;
    private Result result;
    private Picture now;

    public ChipReference(RegisterImage bank, RegisterImage shared) {
        this.bank = bank;
        this.shared = shared;
        bayer = new BayerReference(bank);
        rgb = new RgbReference(bank);
        meters = new MeteringReference(bank);
    }

    /** Takes three channels; a Bayer source leaves the last two black. */
    public Result frame(Picture sent) {
        result = new Result(
                new LinkedHashMap<>(),
                new EnumMap<>(Pipe.class),
                new StatsBuffer(Span.of(new byte[8768])),
                new LinkedHashMap<>());
        Picture routed = sent.map((c, x, y) -> {
            int channel = bank.get(Picture.field(CROSSBAR, "channel" + c + "_select"));
            return channel == 3 ? 0 : sent.at(channel, x, y);
        });
        Picture input =
                on(TOP.bypassVideoTestGen, VIDEO_TEST_GEN_CH0.testPatternOffOn) ? bayer.testPattern(routed) : routed;
        if (goesRoundEverything()) {
            // No engine gets a pixel.
            result.pipes().put(Pipe.FR, input.map((c, x, y) -> input.at(c, x, y) / 16));
            return result;
        }
        now = bank.isSet(TOP.ispRawBypass)
                ? input.map((c, x, y) -> input.at(c, x, y) / 256)
                : throughBayerStages(input);
        Picture afterPurpleFringe = now;
        step("ccm", on(TOP.bypassCcm, CCM.enable), rgb::ccm);
        step("cnr", on(TOP.bypassCnr, CNR.enable), rgb::cnr);
        if (!bank.isSet(TOP.awbDisable)) {
            meters.whiteBalance(bank.isSet(TOP.awbSwitch) ? now : afterPurpleFringe, result.stats());
        }
        Picture trunk = now;
        result.pipes()
                .put(
                        Pipe.FR,
                        bank.get(TOP.ispProcessingFrBypassMode) >= 2
                                ? input.map((c, x, y) -> input.at(c, x, y) / 16)
                                : pipe(Pipe.FR, trunk));
        result.pipes().put(Pipe.DS, pipe(Pipe.DS, trunk));
        return result;
    }

    /** The lines that a writer stores. */
    public List<byte[]> lines(Picture sent, Plane plane) {
        Pipe pipe = plane.pipe();
        boolean bypass = pipe == Pipe.FR && (bank.get(TOP.ispProcessingFrBypassMode) >= 2 || goesRoundEverything());
        int mode = bank.get(plane.writer.baseMode);
        int select = bank.get(plane.writer.planeSelect);
        boolean halved =
                !bypass && mode == 13 && select != 0 && on(pipe.bypassCsConv(), pipe.csConv.enableVerticalDownsample);
        return IntStream.range(0, sent.height)
                .filter(y -> !halved || y % 2 == 0)
                .mapToObj(y -> RgbReference.pack(sent, bypass ? 16 : 10, y, mode, select))
                .toList();
    }

    /** Mode 1 does, unless the input is marked as RGB. */
    private boolean goesRoundEverything() {
        return bank.get(TOP.ispProcessingFrBypassMode) == 1 && !bank.isSet(TOP.ispRawBypass);
    }

    private Picture throughBayerStages(Picture input) {
        Picture afterTpg = new Picture(1, input.width, input.height, input::at);
        boolean stitches = bank.get(TOP.linearDataSrc) == 1 && on(TOP.bypassFrameStitch);
        now = stitches ? new Picture(2, input.width, input.height, input::at) : afterTpg;
        step(
                "input_formatter",
                on(TOP.bypassInputFormatter),
                in -> bayer.formatter(in, shared.isSet(ISP_GLOBAL_SELECT.inputAlignment)));
        step("decompander", bank.get(TOP.linearDataSrc) == 2 && on(TOP.bypassDecompander), bayer::decompand);
        step("frame_stitch", stitches, bayer::stitch);
        step("digital_gain", on(TOP.bypassDigitalGain), in -> bayer.gain(in, DIGITAL_GAIN.gain, DIGITAL_GAIN.offset));
        Picture afterGain = now;
        step("frontend_offset", on(TOP.bypassFrontendSensorOffset), in -> bayer.blackLevel(in, SENSOR_OFFSET_FE));
        step(
                "black_level",
                on(TOP.bypassSensorOffsetPreShading),
                in -> bayer.blackLevel(in, SENSOR_OFFSET_PRE_SHADING));
        if (!bank.isSet(TOP.afDisable)) {
            meters.focus(bank.isSet(TOP.afSwitch) ? afterGain : now, result.stats());
        }
        step("sqrt", on(TOP.bypassFeSqrt), bayer::squareRoot);
        step("defect_correction", on(TOP.bypassRawFrontend, RAW_FRONTEND.dpEnable), bayer::defects);
        step("sinter", on(TOP.bypassSinter, SINTER.enable), bayer::sinter);
        step("temper", on(TOP.bypassTemper, TEMPER.enable), this::temper);
        step("square", on(TOP.bypassSquareBe), bayer::square);
        boolean shades = on(TOP.bypassMeshShading, MESH_SHADING.enable);
        Picture balanced = on(TOP.bypassWhiteBalance) ? bayer.whiteBalance(now, WHITE_BALANCE_AEXP) : now;
        Picture aexp0 = shades && bank.isSet(TOP.aexpSrc) ? bayer.shading(balanced) : balanced;
        exposure(List.of(aexp0, afterGain, afterTpg, aexp0));
        step("white_balance", on(TOP.bypassWhiteBalance), in -> bayer.whiteBalance(in, WHITE_BALANCE));
        step("mesh_shading", shades, bayer::shading);
        step("iridix_gain", on(TOP.bypassIridixGain), in -> bayer.gain(in, IRIDIX_GAIN.gain, IRIDIX_GAIN.offset));
        Picture before = lastIridixInput;
        lastIridixInput = now;
        step("iridix", on(TOP.bypassIridix, IRIDIX.enable), in -> before == null ? in : bayer.iridix(in, before));
        histogram(now, TOP.ihistDisable, METERING_IHIST, result.stats().iridix1024BinHist());
        Picture mosaic = now;
        now = new Picture(3, mosaic.width, mosaic.height, (c, x, y) -> mosaic.at(x, y) / 256);
        step("demosaic", on(TOP.bypassDemosaicRgb), unused -> bayer.demosaic(mosaic));
        step("purple_fringe", on(TOP.bypassPfCorrection), rgb::purpleFringe);
        return now;
    }

    private Picture temper(Picture in) {
        Picture both = bayer.temper(
                in,
                temperMemory == null || !bank.isSet(TEMPER_DMA.frameReadOnDma)
                        ? in
                        : in.map((c, x, y) -> remembered(x, y) == 0 ? in.at(x, y) : remembered(x, y)));
        temperMemory = bank.isSet(TEMPER_DMA.frameWriteOnDma) ? both : temperMemory;
        return in.map((c, x, y) -> both.at(1, x, y));
    }

    /** Memory keeps as many of a sample's top bits as the format has. A 0 there means no history. */
    private long remembered(int x, int y) {
        int dropped = 20 - Map.of(0x06, 16, 0x07, 12, 0x11, 10, 0x0d, 8).getOrDefault(bank.get(TEMPER_DMA.format), 20);
        return temperMemory.at(x, y) >> dropped << dropped;
    }

    private void exposure(List<Picture> taps) {
        histogram(
                taps.get(bank.get(TOP.aexpHistogramSwitch)),
                TOP.aexpHistDisable,
                METERING_HIST_AEXP,
                result.stats().ae1024BinHist());
        if (!bank.isSet(TOP.ae5BinHistDisable)) {
            meters.fiveBin(taps.get(bank.get(TOP.aeSwitch)), result.stats());
        }
    }

    private void histogram(Picture in, Field disable, HistogramBlock block, Ae1024BinHist out) {
        int[] totals = bank.isSet(disable) ? new int[8] : meters.histogram(in, block, out);
        IntStream.range(0, 8).forEach(i -> result.totals()
                .put(Picture.field(block, (i < 4 ? "plane_total_" : "plane_counted_") + i % 4), totals[i]));
        result.totals().put(block.totalPixels, Arrays.stream(totals, 0, 4).sum());
        result.totals().put(block.countedPixels, Arrays.stream(totals, 4, 8).sum());
    }

    private Picture pipe(Pipe pipe, Picture trunk) {
        now = on(pipe.bypassCrop(), pipe.crop.enableCrop) ? rgb.crop(trunk, pipe.crop) : trunk;
        step(pipe + "_scaler", on(pipe.bypassScaler()), in -> rgb.scale(in, pipe, shared));
        step(pipe + "_gamma", on(pipe.bypassGamma(), pipe.gamma.enable), in -> rgb.gamma(in, pipe));
        step(pipe + "_sharpen", on(pipe.bypassSharpen(), pipe.sharpen.enable), in -> rgb.sharpen(in, pipe.sharpen));
        Picture twelveBits = now;
        now = twelveBits.map((c, x, y) -> twelveBits.at(c, x, y) / 4);
        step(pipe + "_cs_conv", on(pipe.bypassCsConv()), unused -> rgb.convert(twelveBits, pipe.csConv));
        step(pipe + "_dither", on(pipe.bypassCsConv(), pipe.dither.enableDither), in -> rgb.dither(in, pipe.dither));
        return now;
    }

    private void step(String name, boolean runs, UnaryOperator<Picture> stage) {
        if (runs) {
            now = stage.apply(now);
            result.stages().put(name, now);
        }
    }

    private boolean on(Field bypass, Field... enables) {
        return !bank.isSet(bypass) && Stream.of(enables).allMatch(bank::isSet);
    }
}
