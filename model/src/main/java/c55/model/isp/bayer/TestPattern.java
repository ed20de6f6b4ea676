package c55.model.isp.bayer;

import static c55.regmap.C55.TOP;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH0;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH1;
import static java.util.Objects.requireNonNull;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.PatternOutput;
import c55.regmap.C55.PatternType;
import c55.regmap.C55.TestGeneratorBlock;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The six test patterns. Their names and controls are stated; the exact pictures are chosen. */
public final class TestPattern implements RowStage {

    /** For each of R, G and B, a bit for each bar that has it: white, yellow, cyan, green, magenta, red, blue, black. */
    private static final int[] BARS = {0b0011_0011, 0b0000_1111, 0b0101_0101};

    /** A whole Bayer cell, so that the frame is white in a mosaic too. */
    private static final int BORDER = 2;

    private final TestGeneratorBlock block;
    private final int plane;
    private final List<Field> backgrounds;
    private final List<Field> foregrounds;
    private @Nullable LatchedFrame frame;

    /** The generator of channel 0, or of channel 1, which paints only the stitch's short exposure. */
    public TestPattern(int channel) {
        block = channel == 0 ? VIDEO_TEST_GEN_CH0 : VIDEO_TEST_GEN_CH1;
        plane = channel;
        backgrounds = List.of(block.rBackgnd, block.gBackgnd, block.bBackgnd);
        foregrounds = List.of(block.rForegnd, block.gForegnd, block.bForegnd);
    }

    @Override
    public boolean configure(LatchedFrame newFrame) {
        frame = newFrame;
        return newFrame.bank().isSet(block.testPatternOffOn) && !newFrame.bank().isSet(TOP.bypassVideoTestGen);
    }

    @Override
    public void apply(int[][] row, int y) {
        LatchedFrame current = requireNonNull(frame);
        if (plane == 0 && current.bank().get(block.bayerRgbOSel) == PatternOutput.RGB) {
            for (int colour = 0; colour < 3; colour++) {
                paint(current, colour, y, row[colour], 0, 1);
            }
        } else {
            for (int x = 0; x < 2; x++) {
                paint(current, current.order().colourAt(x, y), y, row[plane], x, 2);
            }
        }
    }

    private void paint(LatchedFrame frame, int colour, int y, int[] out, int firstColumn, int step) {
        RegisterImage bank = frame.bank();
        int width = frame.width();
        int pattern = bank.get(block.patternType);
        int background = bank.get(backgrounds.get(colour));
        int foreground = bank.get(foregrounds.get(colour));
        int start = bank.get(block.rgbGradientStart);
        int slope = bank.get(block.rgbGradient);
        int left = bank.get(block.rectLeft) - 1;
        int right =
                y + 1 >= bank.get(block.rectTop) && y + 1 <= bank.get(block.rectBot) ? bank.get(block.rectRight) : 0;
        boolean borderRow = y < BORDER || y >= frame.size().height() - BORDER;
        for (int x = firstColumn; x < width; x += step) {
            out[x] = switch (pattern) {
                case PatternType.FLAT -> background;
                case PatternType.HORIZONTAL_GRADIENT -> ramp(start, slope, x);
                case PatternType.VERTICAL_GRADIENT -> ramp(start, slope, y);
                case PatternType.VERTICAL_BARS -> background * ((BARS[colour] >> (8 * x / width)) & 1);
                case PatternType.RECTANGLE -> x >= left && x < right ? foreground : background;
                default -> borderRow || x < BORDER || x >= width - BORDER ? Lanes.BAYER_MAX : 0;
            };
        }
    }

    /** The reset slope spans 12 bits in 1080 lines if it is read as Q4.12, so it is read so. The ramp wraps. */
    private static int ramp(int start, int slope, int index) {
        return (start + ((index * slope) >> 4)) & Lanes.BAYER_MAX;
    }
}
