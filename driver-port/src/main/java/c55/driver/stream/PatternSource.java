package c55.driver.stream;

import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH0;

import c55.driver.graph.PatternGenerator;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.Quirk;
import c55.regmap.C55.PatternOutput;
import c55.regmap.C55.TestGeneratorBlock;
import c55.regmap.Field;
import java.util.List;

/** Drives the test pattern generator. Its timing is in global registers, and its picture in the shadow. */
final class PatternSource implements VideoSource {
    private static final TestGeneratorBlock TPG = VIDEO_TEST_GEN_CH0;

    private final IspHardware isp;
    private final PatternGenerator subdev;
    private boolean running;

    PatternSource(IspHardware isp, PatternGenerator subdev) {
        this.isp = isp;
        this.subdev = subdev;
        // The reset levels are nearly black.
        for (Field level : List.of(TPG.rBackgnd, TPG.gBackgnd, TPG.bBackgnd)) {
            isp.shadow.set(level, level.valueMask());
        }
    }

    @Override
    public void prepare() {
        if (!isp.quirks.contains(Quirk.TPG_LATE_ENABLE)) {
            showPattern();
        }
    }

    @Override
    public void start() {
        running = true;
        isp.registers.update(
                INPUT_PORT.genHblank, (int) subdev.control(Control.HBLANK).value());
        isp.registers.update(INPUT_PORT.genVideoMulti, 1);
        controlChanged();
        isp.registers.update(INPUT_PORT.genVideoOn, 1);
    }

    @Override
    public void stop() {
        running = false;
        isp.shadow.set(TPG.testPatternOffOn, false);
        isp.registers.update(INPUT_PORT.genVideoOn, 0);
    }

    void controlChanged() {
        if (!running) {
            return;
        }
        int vblank = (int) subdev.control(Control.VBLANK).value();
        if (vblank < ISP_GLOBAL.interframeBlanksMin.reset()) {
            // Very wide frames need fewer lines than the frame monitor's default allows.
            isp.registers.update(ISP_GLOBAL.interframeBlanksMin, (int)
                    subdev.control(Control.VBLANK).range().min());
        }
        isp.registers.update(INPUT_PORT.genVblank, vblank);
        showPattern();
    }

    private void showPattern() {
        isp.shadow.set(
                TPG.bayerRgbOSel,
                subdev.format(0).code() == BusCode.RGB202020_1X60 ? PatternOutput.RGB : PatternOutput.BAYER);
        isp.shadow.set(
                TPG.patternType, (int) subdev.control(Control.TEST_PATTERN).value());
        isp.shadow.set(TPG.testPatternOffOn, true);
    }
}
