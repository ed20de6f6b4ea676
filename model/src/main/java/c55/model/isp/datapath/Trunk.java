package c55.model.isp.datapath;

import static c55.regmap.C55.DIGITAL_GAIN;
import static c55.regmap.C55.IRIDIX_GAIN;
import static c55.regmap.C55.SENSOR_OFFSET_FE;
import static c55.regmap.C55.SENSOR_OFFSET_PRE_SHADING;
import static c55.regmap.C55.WHITE_BALANCE;

import c55.model.isp.bayer.BlackLevel;
import c55.model.isp.bayer.Decompander;
import c55.model.isp.bayer.DefectCorrection;
import c55.model.isp.bayer.DemosaicBypass;
import c55.model.isp.bayer.DigitalGain;
import c55.model.isp.bayer.FrameStitch;
import c55.model.isp.bayer.GreenInterpolation;
import c55.model.isp.bayer.InputCrossbar;
import c55.model.isp.bayer.InputFormatter;
import c55.model.isp.bayer.Iridix;
import c55.model.isp.bayer.MeshShading;
import c55.model.isp.bayer.RedBlueInterpolation;
import c55.model.isp.bayer.Sinter;
import c55.model.isp.bayer.Square;
import c55.model.isp.bayer.SquareRoot;
import c55.model.isp.bayer.Temper;
import c55.model.isp.bayer.TemperReference;
import c55.model.isp.bayer.TestPattern;
import c55.model.isp.bayer.WhiteBalance;
import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.metering.Meters;
import c55.model.isp.rgb.ColourCorrection;
import c55.model.isp.rgb.ColourNoiseReduction;
import c55.model.isp.rgb.PurpleFringe;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.Chain;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.LineBuffer;
import c55.model.soc.FrameSource;
import c55.model.soc.LineListener;
import c55.regmap.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each {@link Stage} its arithmetic, and puts the statistics taps between them. */
final class Trunk {
    private static final int RGB_BITS = 12;

    final Meters meters;
    final Iridix iridix;

    private final Chain chain;
    private final InputCrossbar input = new InputCrossbar();
    private final TestPattern pattern = new TestPattern(0);
    private final TestPattern shortPattern = new TestPattern(1);
    private final InputFormatter formatter = new InputFormatter();
    private final Decompander coarseTable = Decompander.coarse();
    private final Decompander fineTable = Decompander.fine();
    private final FrameStitch stitch;
    private final DigitalGain digitalGain;
    private final BlackLevel frontendOffset;
    private final BlackLevel blackLevel;
    private final SquareRoot sqrt = new SquareRoot();
    private final DefectCorrection defects;
    private final Sinter sinter;
    private final Temper temper;
    private final Square square = new Square();
    private final WhiteBalance whiteBalance;
    private final MeshShading shading;
    private final DigitalGain iridixGain;
    private final GreenInterpolation green;
    private final RedBlueInterpolation redBlue;
    private final DemosaicBypass noDemosaic = new DemosaicBypass();
    private final PurpleFringe purpleFringe;
    private final ColourCorrection ccm;
    private final ColourNoiseReduction cnr;

    Trunk(
            Band band,
            TemperReference reference,
            Iridix.History history,
            List<LineListener> listeners,
            int capacity,
            KernelChoice simd) {
        chain = new Chain(capacity, listeners);
        meters = new Meters(band, capacity, simd);
        stitch = new FrameStitch(capacity);
        digitalGain = new DigitalGain(DIGITAL_GAIN.gain, DIGITAL_GAIN.offset, simd);
        frontendOffset = new BlackLevel(SENSOR_OFFSET_FE, capacity);
        blackLevel = new BlackLevel(SENSOR_OFFSET_PRE_SHADING, capacity);
        defects = new DefectCorrection(capacity, simd);
        sinter = new Sinter(capacity, simd);
        temper = new Temper(reference, band, capacity);
        whiteBalance = new WhiteBalance(WHITE_BALANCE, capacity, simd);
        shading = new MeshShading(capacity, simd);
        iridixGain = new DigitalGain(IRIDIX_GAIN.gain, IRIDIX_GAIN.offset, simd);
        iridix = new Iridix(history, band, capacity, simd);
        green = new GreenInterpolation(capacity, simd);
        redBlue = new RedBlueInterpolation(capacity, simd);
        purpleFringe = new PurpleFringe(capacity);
        ccm = new ColourCorrection(capacity, simd);
        cnr = new ColourNoiseReduction(capacity, simd);
    }

    /** Joins the stages that the frame uses. Returns their output, or null if the frame goes round them all. */
    @Nullable
    LineBuffer configure(LatchedFrame frame) {
        meters.clear();
        if (!frame.route().hasTrunk()) {
            return null;
        }
        boolean mosaic = frame.route().hasBayerPath();
        input.configure(frame, !mosaic ? 3 : frame.runs(Stage.FRAME_STITCH) ? 2 : 1);
        chain.start(frame, input, frame.size());
        for (int i = 0; i < Stage.ALL.size(); i++) {
            Stage stage = Stage.ALL.get(i);
            boolean runs = frame.runs(stage);
            if (runs) {
                join(stage);
            } else if (stage == Stage.DEMOSAIC) {
                chain.then(noDemosaic);
            }
            if (stage == Stage.TEST_PATTERN) {
                chain.probe("input", mosaic ? 1 : 3, FrameSource.SAMPLE_BITS, true);
                if (frame.runs(Stage.FRAME_STITCH)) {
                    chain.then(shortPattern);
                }
            } else {
                chain.probe(
                        stage, stage.givesRgb() ? 3 : 1, stage.givesRgb() ? RGB_BITS : FrameSource.SAMPLE_BITS, runs);
            }
            // RGB input enters just before the last tap of the Bayer path.
            if (mosaic || stage.compareTo(Stage.PURPLE_FRINGE) >= 0) {
                meters.attachAfter(stage, frame.bank(), chain);
            }
        }
        return chain.end();
    }

    void startBand() {
        chain.forget();
    }

    private Chain join(Stage stage) {
        return switch (stage) {
            case TEST_PATTERN -> chain.then(pattern);
            case INPUT_FORMATTER -> chain.then(formatter);
            case DECOMPANDER -> chain.then(coarseTable).then(fineTable);
            case FRAME_STITCH -> chain.then(stitch);
            case DIGITAL_GAIN -> chain.then(digitalGain);
            case FRONTEND_OFFSET -> chain.then(frontendOffset);
            case BLACK_LEVEL -> chain.then(blackLevel);
            case SQRT -> chain.then(sqrt);
            case DEFECT_CORRECTION -> chain.then(defects);
            case SINTER -> chain.then(sinter);
            case TEMPER -> chain.then(temper);
            case SQUARE -> chain.then(square);
            case WHITE_BALANCE -> chain.then(whiteBalance);
            case MESH_SHADING -> chain.then(shading);
            case IRIDIX_GAIN -> chain.then(iridixGain);
            case IRIDIX -> chain.then(iridix);
            case DEMOSAIC -> chain.then(green).then(redBlue);
            case PURPLE_FRINGE -> chain.then(purpleFringe);
            case CCM -> chain.then(ccm);
            case CNR -> chain.then(cnr.toDifferences).then(cnr);
        };
    }
}
