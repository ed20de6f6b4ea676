package c55.driver.graph;

import static c55.regmap.C55.INPUT_PORT;

import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.Quirk;
import c55.regmap.Blanking;
import c55.regmap.C55.PatternType;
import c55.regmap.Size;
import java.util.List;
import java.util.Set;

/** {@code mali-c55 tpg}: the test pattern generator, posing as a sensor. It stands for {@code
 * mali_c55_tpg_set_fmt}, {@code mali_c55_tpg_init_controls} and {@code mali_c55_tpg_update_vblank}. */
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

    /** Linux starts from this, which is less than its formula gives for the default size. */
    private static final int FIRST_LEAST_VBLANK = 66;

    private final List<Control> controls;
    private final boolean unchecked;
    private Control.Range vblankRange = vblankRange(Size.DEFAULT);

    PatternGenerator(Set<Quirk> quirks, Runnable controlChanged) {
        super("mali-c55 tpg", "o", DEFAULT_BAYER);
        unchecked = quirks.contains(Quirk.TPG_BLANKING_UNCHECKED);
        if (unchecked) {
            vblankRange = new Control.Range(FIRST_LEAST_VBLANK, vblankRange.max(), vblankRange.initial());
        }
        Control.Range patterns = new Control.Range(0, PATTERNS.size() - 1, PatternType.VERTICAL_BARS);
        controls = List.of(
                new Control(Control.VBLANK, "Vertical Blanking", List.of(), () -> vblankRange, controlChanged),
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
            resetVblank(vblankRange(state.formats[0].size()));
        }
    }

    private void resetVblank(Control.Range range) {
        Control vblank = control(Control.VBLANK);
        if (!unchecked) {
            vblankRange = new Control.Range(range.min(), range.max(), Math.max(range.min(), range.initial()));
        } else if (range.initial() >= range.min()) {
            // The control framework refuses a default that was rounded to below the least, and brings the old value
            // into a range that it takes.
            vblankRange = range;
            vblank.adjust(vblank.value());
        }
        vblank.adjust(range.initial());
    }

    /** The default aims at the highest multiple of 15 frames a second that fits, or else at 5. */
    private static Control.Range vblankRange(Size size) {
        int lineCycles = size.width() + Blanking.MIN_HBLANK_CYCLES;
        long linesPerSecond = PIXEL_RATE / lineCycles;
        int least = Blanking.minVblankLines(lineCycles);
        long fastest = linesPerSecond / (size.height() + least);
        long aimed = fastest < 5 ? least : linesPerSecond / Math.max(fastest - fastest % 15, 5) - size.height();
        return new Control.Range(least, INPUT_PORT.genVblank.max(), aimed & ~1);
    }
}
