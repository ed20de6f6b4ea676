package c55.model.datapath;

import static c55.regmap.C55.DIGITAL_GAIN;
import static c55.regmap.C55.IRIDIX_GAIN;
import static c55.regmap.C55.SENSOR_OFFSET_FE;
import static c55.regmap.C55.SENSOR_OFFSET_PRE_SHADING;
import static c55.regmap.C55.WHITE_BALANCE;

import c55.model.bayer.BlackLevel;
import c55.model.bayer.DefectCorrection;
import c55.model.bayer.DemosaicBypass;
import c55.model.bayer.DigitalGain;
import c55.model.bayer.GreenInterpolation;
import c55.model.bayer.InputCrossbar;
import c55.model.bayer.InputFormatter;
import c55.model.bayer.Iridix;
import c55.model.bayer.MeshShading;
import c55.model.bayer.RedBlueInterpolation;
import c55.model.bayer.Sinter;
import c55.model.bayer.Square;
import c55.model.bayer.SquareRoot;
import c55.model.bayer.Temper;
import c55.model.bayer.TemperReference;
import c55.model.bayer.TestPattern;
import c55.model.bayer.WhiteBalance;
import c55.model.frame.LatchedFrame;
import c55.model.metering.Meters;
import c55.model.rgb.ColourCorrection;
import c55.model.rgb.ColourNoiseReduction;
import c55.model.rgb.PurpleFringe;
import c55.model.rows.Band;
import c55.model.rows.Chain;
import c55.model.rows.LineBuffer;
import c55.model.rows.RowStage;
import c55.model.rows.WindowStage;
import c55.model.soc.FrameSource;
import c55.model.soc.LineListener;
import c55.regmap.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The block diagram: the stages that both pipes share, in order, with the statistics taps between them. */
final class Trunk {
    private static final int RGB_BITS = 12;

    final Meters meters;
    final Iridix iridix;

    private final Chain chain;
    private final InputCrossbar input = new InputCrossbar();
    private final TestPattern pattern = new TestPattern();
    private final InputFormatter formatter = new InputFormatter();
    private final DigitalGain digitalGain = new DigitalGain(DIGITAL_GAIN.gain, DIGITAL_GAIN.offset);
    private final BlackLevel frontendOffset;
    private final BlackLevel blackLevel;
    private final SquareRoot sqrt = new SquareRoot();
    private final DefectCorrection defects;
    private final Sinter sinter;
    private final Temper temper;
    private final Square square = new Square();
    private final WhiteBalance whiteBalance;
    private final MeshShading shading;
    private final DigitalGain iridixGain = new DigitalGain(IRIDIX_GAIN.gain, IRIDIX_GAIN.offset);
    private final GreenInterpolation green;
    private final RedBlueInterpolation redBlue;
    private final DemosaicBypass noDemosaic = new DemosaicBypass();
    private final PurpleFringe purpleFringe;
    private final ColourCorrection ccm;
    private final ColourNoiseReduction cnr;

    Trunk(Band band, TemperReference reference, Iridix.History history, List<LineListener> listeners, int capacity) {
        chain = new Chain(capacity, listeners);
        meters = new Meters(band, capacity);
        frontendOffset = new BlackLevel(SENSOR_OFFSET_FE, capacity);
        blackLevel = new BlackLevel(SENSOR_OFFSET_PRE_SHADING, capacity);
        defects = new DefectCorrection(capacity);
        sinter = new Sinter(capacity);
        temper = new Temper(reference, band, capacity);
        whiteBalance = new WhiteBalance(WHITE_BALANCE, capacity);
        shading = new MeshShading(capacity);
        iridix = new Iridix(history, band, capacity);
        green = new GreenInterpolation(capacity);
        redBlue = new RedBlueInterpolation(capacity);
        purpleFringe = new PurpleFringe(capacity);
        ccm = new ColourCorrection(capacity);
        cnr = new ColourNoiseReduction(capacity);
    }

    /** Joins the stages that the frame uses. Returns their output, or null if the frame goes round them all. */
    @Nullable
    LineBuffer configure(LatchedFrame frame) {
        meters.clear();
        if (!frame.hasTrunk()) {
            return null;
        }
        int inputPlanes = frame.hasBayerPath() ? 1 : 3;
        input.configure(frame, inputPlanes);
        chain.start(frame, input, frame.size());
        if (frame.runs(Stage.TEST_PATTERN)) {
            chain.then(pattern);
        }
        chain.probe("input", inputPlanes, FrameSource.SAMPLE_BITS);
        if (frame.hasBayerPath()) {
            joinBayerStages(frame);
        }
        if (frame.runs(Stage.DEMOSAIC)) {
            chain.then(green);
            add(frame, Stage.DEMOSAIC, redBlue);
        } else {
            chain.then(noDemosaic);
        }
        add(frame, Stage.PURPLE_FRINGE, purpleFringe);
        tap(frame, Meters.Tap.AFTER_PURPLE_FRINGE);
        add(frame, Stage.CCM, ccm);
        if (frame.runs(Stage.CNR)) {
            chain.then(cnr.toDifferences);
            add(frame, Stage.CNR, cnr);
        }
        tap(frame, Meters.Tap.AFTER_CNR);
        return chain.end();
    }

    void startBand() {
        chain.forget();
    }

    private void joinBayerStages(LatchedFrame frame) {
        tap(frame, Meters.Tap.AFTER_TPG);
        add(frame, Stage.INPUT_FORMATTER, formatter);
        add(frame, Stage.DIGITAL_GAIN, digitalGain);
        tap(frame, Meters.Tap.AFTER_DIGITAL_GAIN);
        add(frame, Stage.FRONTEND_OFFSET, frontendOffset);
        add(frame, Stage.BLACK_LEVEL, blackLevel);
        tap(frame, Meters.Tap.AFTER_BLACK_LEVEL);
        add(frame, Stage.SQRT, sqrt);
        add(frame, Stage.DEFECT_CORRECTION, defects);
        add(frame, Stage.SINTER, sinter);
        add(frame, Stage.TEMPER, temper);
        add(frame, Stage.SQUARE, square);
        tap(frame, Meters.Tap.BEFORE_WHITE_BALANCE);
        add(frame, Stage.WHITE_BALANCE, whiteBalance);
        add(frame, Stage.MESH_SHADING, shading);
        add(frame, Stage.IRIDIX_GAIN, iridixGain);
        add(frame, Stage.IRIDIX, iridix);
        tap(frame, Meters.Tap.AFTER_IRIDIX);
    }

    private void tap(LatchedFrame frame, Meters.Tap tap) {
        meters.attach(tap, frame.bank(), chain);
    }

    private void add(LatchedFrame frame, Stage stage, RowStage arithmetic) {
        if (frame.runs(stage)) {
            chain.then(arithmetic);
            probe(stage);
        }
    }

    private void add(LatchedFrame frame, Stage stage, WindowStage arithmetic) {
        if (frame.runs(stage)) {
            chain.then(arithmetic);
            probe(stage);
        }
    }

    private void probe(Stage stage) {
        boolean rgb = stage.compareTo(Stage.DEMOSAIC) >= 0;
        chain.probe(stage, rgb ? 3 : 1, rgb ? RGB_BITS : FrameSource.SAMPLE_BITS);
    }
}
