package c55.driver.graph;

import static c55.regmap.C55.INPUT_PORT;

import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PadFormat;
import c55.regmap.Blanking;
import c55.regmap.C55.PatternType;
import c55.regmap.Size;
import java.util.List;

/** {@code mali-c55 tpg}: the test pattern generator, posing as a sensor. */
public final class PatternGenerator extends Subdev {
    private static final long PIXEL_RATE = 100_000_000;
    private static final List<BusCode> CODES = List.of(BusCode.SRGGB20_1X20, BusCode.RGB202020_1X60);
    private static final List<String> PATTERNS = List.of(
            "Flat field",
            "Horizontal gradient",
            "Vertical gradient",
            "Vertical bars",
            "Arbitrary rectangle",
            "White frame on black field");

    private final List<Control> controls;

    PatternGenerator(Runnable controlChanged) {
        super("mali-c55 tpg", "o", DEFAULT_BAYER);
        Control.Range patterns = new Control.Range(0, PATTERNS.size() - 1, PatternType.VERTICAL_BARS);
        controls = List.of(
                new Control(
                        Control.VBLANK,
                        "Vertical Blanking",
                        List.of(),
                        () -> vblankRange(format(0).size()),
                        controlChanged),
                Control.constant(Control.HBLANK, "Horizontal Blanking", Blanking.MIN_HBLANK_CYCLES),
                Control.constant(Control.PIXEL_RATE, "Pixel Rate", PIXEL_RATE),
                new Control(Control.TEST_PATTERN, "Test Pattern", PATTERNS, () -> patterns, controlChanged));
    }

    @Override
    public List<Control> controls() {
        return controls;
    }

    @Override
    void applyFormat(State state, int pad, PadFormat wanted) {
        state.formats[0] =
                new PadFormat(wanted.code().orFirstOf(CODES), wanted.size().clamp(Size.MIN, Size.MAX));
        if (state == active) {
            Control vblank = control(Control.VBLANK);
            vblank.set(vblank.range().initial());
        }
    }

    /** The default aims at the highest multiple of 15 frames a second that fits, or else at 5. */
    private static Control.Range vblankRange(Size size) {
        int lineCycles = size.width() + Blanking.MIN_HBLANK_CYCLES;
        long linesPerSecond = PIXEL_RATE / lineCycles;
        int least = Blanking.minVblankLines(lineCycles);
        long fastest = linesPerSecond / (size.height() + least);
        long aimed = fastest < 5 ? least : linesPerSecond / Math.max(fastest - fastest % 15, 5) - size.height();
        return new Control.Range(least, INPUT_PORT.genVblank.max(), Math.max(least, aimed & ~1));
    }
}
