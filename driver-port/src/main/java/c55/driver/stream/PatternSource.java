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

/** Drives the test pattern generator. Its timing is in global registers, and its picture in the shadow. It stands for
 * {@code mali_c55_tpg_enable_streams}, {@code mali_c55_tpg_disable_streams} and {@code mali_c55_tpg_s_ctrl}. */
final class PatternSource implements VideoSource {
    private static final TestGeneratorBlock TPG = VIDEO_TEST_GEN_CH0;

    private final IspHardware isp;
    private final PatternGenerator subdev;
    private boolean running;
    private long vblankSeen;
    private long patternSeen;

    PatternSource(IspHardware isp, PatternGenerator subdev) {
        this.isp = isp;
        this.subdev = subdev;
        vblankSeen = value(Control.VBLANK);
        patternSeen = value(Control.TEST_PATTERN);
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
        isp.registers.update(INPUT_PORT.genHblank, value(Control.HBLANK));
        isp.registers.update(INPUT_PORT.genVideoMulti, 1);
        writeVblank();
        showPattern();
        isp.registers.update(INPUT_PORT.genVideoOn, 1);
    }

    @Override
    public void stop() {
        running = false;
        isp.shadow.set(TPG.testPatternOffOn, false);
        isp.registers.update(INPUT_PORT.genVideoOn, 0);
    }

    /** Linux writes a control that has changed whenever the ISP is in use, whatever feeds it. */
    void controlChanged() {
        if (!isp.quirks.contains(Quirk.TPG_BLANKING_UNCHECKED)) {
            if (running) {
                writeVblank();
                showPattern();
            }
            return;
        }
        if (isp.power.isInUse() && value(Control.VBLANK) != vblankSeen) {
            writeVblank();
        }
        if (isp.power.isInUse() && value(Control.TEST_PATTERN) != patternSeen) {
            isp.shadow.set(TPG.patternType, value(Control.TEST_PATTERN));
        }
        vblankSeen = value(Control.VBLANK);
        patternSeen = value(Control.TEST_PATTERN);
    }

    private void writeVblank() {
        if (value(Control.VBLANK) < ISP_GLOBAL.interframeBlanksMin.reset()
                && !isp.quirks.contains(Quirk.TPG_BLANKING_UNCHECKED)) {
            // Very wide frames need fewer lines than the frame monitor's default allows.
            isp.registers.update(ISP_GLOBAL.interframeBlanksMin, (int)
                    subdev.control(Control.VBLANK).range().min());
        }
        isp.registers.update(INPUT_PORT.genVblank, value(Control.VBLANK));
    }

    private int value(int control) {
        return (int) subdev.control(control).value();
    }

    private void showPattern() {
        isp.shadow.set(
                TPG.bayerRgbOSel,
                subdev.format(0).code() == BusCode.RGB202020_1X60 ? PatternOutput.RGB : PatternOutput.BAYER);
        isp.shadow.set(TPG.patternType, value(Control.TEST_PATTERN));
        isp.shadow.set(TPG.testPatternOffOn, true);
    }
}
