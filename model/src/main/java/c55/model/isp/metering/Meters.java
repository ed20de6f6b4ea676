package c55.model.isp.metering;

import static c55.regmap.C55.AEXP_HIST_STATS_MEM;
import static c55.regmap.C55.IHIST_STATS_MEM;
import static c55.regmap.C55.ISP_GLOBAL_METERING_BASE_ADDR;
import static c55.regmap.C55.METERING_HIST_AEXP;
import static c55.regmap.C55.METERING_IHIST;
import static c55.regmap.C55.METERING_STATS_MEM;
import static c55.regmap.C55.TOP;
import static java.util.stream.Collectors.toMap;

import c55.model.device.RegisterFile;
import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.Chain;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.RowStage;
import c55.model.isp.rows.ZoneGrid;
import c55.regmap.Bank;
import c55.regmap.C55.AexpTap;
import c55.regmap.C55.AfTap;
import c55.regmap.C55.AwbTap;
import c55.regmap.RegisterImage;
import c55.regmap.Stage;
import c55.regmap.uapi.Ae5BinHist;
import c55.regmap.uapi.AfStatistics;
import c55.regmap.uapi.AwbAverageRatios;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thread's statistics engines, and the switches that put each on a tap. */
public final class Meters {
    /** The tap points of the admin guide, each with the stage that it follows. */
    private enum Tap {
        /** AEXP-2. */
        AFTER_TPG(Stage.TEST_PATTERN),
        /** AEXP-1 and AF-1. */
        AFTER_DIGITAL_GAIN(Stage.DIGITAL_GAIN),
        /** AF-0. */
        AFTER_BLACK_LEVEL(Stage.BLACK_LEVEL),
        /** AEXP-0, which branches off before the image's own white balance. */
        BEFORE_WHITE_BALANCE(Stage.SQUARE),
        /** AEXP-IRIDIX. */
        AFTER_IRIDIX(Stage.IRIDIX),
        /** AWB-0. */
        AFTER_PURPLE_FRINGE(Stage.PURPLE_FRINGE),
        /** AWB-1. */
        AFTER_CNR(Stage.CNR);

        final Stage follows;

        Tap(Stage follows) {
            this.follows = follows;
        }
    }

    private static final Map<Stage, Tap> TAPS = Stream.of(Tap.values()).collect(toMap(tap -> tap.follows, tap -> tap));

    private final Histogram exposure;
    private final Histogram postIridix;
    private final FiveBinHistogram fiveBin;
    private final WhiteBalanceMeter whiteBalance;
    private final FocusMeter focus;
    private final ExposureTap exposureTap;

    public Meters(Band band, int capacity, KernelChoice simd) {
        exposure = new Histogram(METERING_HIST_AEXP, band);
        postIridix = new Histogram(METERING_IHIST, band);
        fiveBin = new FiveBinHistogram(band, capacity, simd);
        whiteBalance = new WhiteBalanceMeter(band, capacity, simd);
        focus = new FocusMeter(band, capacity, simd);
        exposureTap = new ExposureTap(band, capacity, simd);
    }

    /** An engine that no tap feeds, as under RGB input, then reports zeros. */
    public void clear() {
        exposure.clear();
        postIridix.clear();
        fiveBin.sums().reset(ZoneGrid.EMPTY);
        whiteBalance.sums().reset(ZoneGrid.EMPTY);
        focus.clear();
        exposureTap.clear();
    }

    /** Adds the engines that are on, and switched to the tap after this stage, to the chain. */
    public void attachAfter(Stage stage, RegisterImage bank, Chain chain) {
        Tap tap = TAPS.get(stage);
        if (tap == null) {
            return;
        }
        attachExposure(
                exposure,
                !bank.isSet(TOP.aexpHistDisable) && tap == exposureTap(bank.get(TOP.aexpHistogramSwitch)),
                tap,
                chain);
        attachExposure(
                fiveBin, !bank.isSet(TOP.ae5BinHistDisable) && tap == exposureTap(bank.get(TOP.aeSwitch)), tap, chain);
        if (tap == Tap.BEFORE_WHITE_BALANCE) {
            chain.then(exposureTap);
        }
        if (!bank.isSet(TOP.afDisable)
                && tap
                        == (bank.get(TOP.afSwitch) == AfTap.AFTER_DIGITAL_GAIN
                                ? Tap.AFTER_DIGITAL_GAIN
                                : Tap.AFTER_BLACK_LEVEL)) {
            chain.then(focus);
        }
        if (!bank.isSet(TOP.ihistDisable) && tap == Tap.AFTER_IRIDIX) {
            chain.then(postIridix);
        }
        if (!bank.isSet(TOP.awbDisable)
                && tap == (bank.get(TOP.awbSwitch) == AwbTap.AFTER_CNR ? Tap.AFTER_CNR : Tap.AFTER_PURPLE_FRINGE)) {
            chain.then(whiteBalance);
        }
    }

    public void absorb(Meters other) {
        exposure.absorb(other.exposure);
        postIridix.absorb(other.postIridix);
        fiveBin.sums().absorb(other.fiveBin.sums());
        whiteBalance.sums().absorb(other.whiteBalance.sums());
        focus.absorb(other.focus);
    }

    /** Writes the results. An engine that is off leaves its memory as it was. */
    public void publish(LatchedFrame frame, RegisterFile file, Bank bank, @Nullable Random noise) {
        RegisterImage settings = frame.bank();
        if (!settings.isSet(TOP.aexpHistDisable)) {
            exposure.publish(file, AEXP_HIST_STATS_MEM, bank);
        }
        if (!settings.isSet(TOP.ihistDisable)) {
            postIridix.publish(file, IHIST_STATS_MEM, bank);
        }
        MeteringMemory memory = new MeteringMemory(file.state(), bank);
        int awbWord = frame.shared().get(ISP_GLOBAL_METERING_BASE_ADDR.awb);
        int afWord = frame.shared().get(ISP_GLOBAL_METERING_BASE_ADDR.af);
        if (!settings.isSet(TOP.ae5BinHistDisable)) {
            memory.write(fiveBin, Ae5BinHist.STRUCT, 0, awbWord);
        }
        if (!settings.isSet(TOP.awbDisable)) {
            memory.write(whiteBalance, AwbAverageRatios.STRUCT, awbWord, afWord);
        }
        if (!settings.isSet(TOP.afDisable)) {
            focus.finish();
            memory.write(focus, AfStatistics.STRUCT, afWord, METERING_STATS_MEM.length());
        }
        scramble(file, bank, noise);
    }

    /** Fills the undefined bits, if there is noise. */
    public static void scramble(RegisterFile file, Bank bank, @Nullable Random noise) {
        if (noise != null) {
            new MeteringMemory(file.state(), bank).scramble(noise);
        }
    }

    private void attachExposure(RowStage engine, boolean here, Tap tap, Chain chain) {
        if (here && tap == Tap.BEFORE_WHITE_BALANCE) {
            exposureTap.feed(engine);
        } else if (here) {
            chain.then(engine);
        }
    }

    /** The undocumented value 3 acts as 0. */
    private static Tap exposureTap(int value) {
        return switch (value) {
            case AexpTap.AFTER_STITCH -> Tap.AFTER_DIGITAL_GAIN;
            case AexpTap.AFTER_TPG -> Tap.AFTER_TPG;
            default -> Tap.BEFORE_WHITE_BALANCE;
        };
    }
}
