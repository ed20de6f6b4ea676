package c55.model.isp.bayer;

import static c55.regmap.C55.IRIDIX;
import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.GainSurface;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.RowStage;
import c55.model.isp.rows.ZoneGrid;
import c55.model.isp.rows.ZoneSums;
import c55.regmap.C55;
import c55.regmap.C55.GtmSelect;
import c55.regmap.RegisterImage;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tone mapping: lifts each area by how dark it was in the frame before. All colours get one gain, so their ratios hold.
 * The first frame after a reset passes unchanged. Chosen.
 */
public final class Iridix implements RowStage {
    private static final int AREAS_ACROSS = 16;

    /** The mean 12-bit level of each area in one context's last frame. */
    private static final class Levels {
        private final int[] means = new int[AREAS_ACROSS * AREAS_ACROSS];
        private int frameMean;
        private boolean known;
    }

    /** What each context remembers, which all threads read. */
    public static final class History {
        private final List<Levels> contexts = Stream.generate(Levels::new)
                .limit(IRIDIX.contextNo.valueMask() + 1L)
                .toList();

        public void forget() {
            contexts.forEach(context -> context.known = false);
        }

        public void forget(LatchedFrame frame) {
            of(frame).known = false;
        }

        /** For each context: whether it is known, the frame's mean, and the areas' means. Snapshots store this. */
        public int[] words() {
            return contexts.stream()
                    .flatMapToInt(context -> IntStream.concat(
                                    IntStream.of(context.known ? 1 : 0, context.frameMean), IntStream.of(context.means))
                            .map(word -> context.known ? word : 0))
                    .toArray();
        }

        public void load(int[] words) {
            IntBuffer in = IntBuffer.wrap(words);
            for (Levels context : contexts) {
                context.known = in.get() != 0;
                context.frameMean = in.get();
                in.get(context.means);
            }
        }

        private Levels of(LatchedFrame frame) {
            return contexts.get(
                    frame.shared().isSet(C55.ISP_GLOBAL.multiContextMode)
                            ? frame.bank().get(IRIDIX.contextNo)
                            : 0);
        }
    }

    private final History contexts;
    private final Band.Claims claims;
    private final ZoneSums levels;
    private final GainSurface surface;
    private final int[] strengthsInRegion;
    private final int[] strengthsOutside;
    private final int[] gainsQ12;
    private Levels history = new Levels();
    private int regionTop;
    private int regionBottom;
    private int width;

    public Iridix(History history, Band band, int capacity, KernelChoice simd) {
        contexts = history;
        claims = band.claims();
        levels = new ZoneSums(1, capacity);
        surface = new GainSurface(capacity, simd);
        strengthsInRegion = new int[capacity];
        strengthsOutside = new int[capacity];
        gainsQ12 = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        history = contexts.of(frame);
        width = frame.width();
        levels.reset(new ZoneGrid(frame.area(), AREAS_ACROSS, AREAS_ACROSS));
        surface.reset(frame, AREAS_ACROSS, AREAS_ACROSS);
        boolean global = bank.get(IRIDIX.gtmSelect) == GtmSelect.GLOBAL
                || !frame.route().has(ISP_GLOBAL_PARAMETER_STATUS.iridixLtmFitted);
        for (int area = 0; area < history.means.length; area++) {
            int lift = history.known ? liftQ12(bank, global ? history.frameMean : history.means[area]) : 0;
            for (int colour = 0; colour < 3; colour++) {
                surface.setNode(colour, area, lift);
            }
        }
        regionTop = bank.get(IRIDIX.roiVerStart);
        regionBottom = bank.get(IRIDIX.roiVerEnd);
        Arrays.fill(strengthsOutside, bank.get(IRIDIX.strengthOutroi));
        Arrays.fill(strengthsInRegion, bank.get(IRIDIX.strengthOutroi));
        int end = Math.min(width, bank.get(IRIDIX.roiHorEnd) + 1);
        Arrays.fill(
                strengthsInRegion, Math.min(end, bank.get(IRIDIX.roiHorStart)), end, bank.get(IRIDIX.strengthInroi));
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        if (claims.claim(y)) {
            measure(row[0], levels.columnsFor(y)[0], width);
        }
        surface.gains(y, gainsQ12);
        strengthen(gainsQ12, y >= regionTop && y <= regionBottom ? strengthsInRegion : strengthsOutside, width);
        GainSurface.multiply(row[0], gainsQ12, width);
    }

    public void absorb(Iridix other) {
        levels.absorb(other.levels);
    }

    /** Keeps this frame's levels for the next. */
    public void remember() {
        ZoneGrid grid = levels.grid();
        long total = 0;
        for (int area = 0; area < grid.count(); area++) {
            total += levels.total(0, area);
        }
        history.frameMean =
                (int) (total / ((long) grid.area().width() * grid.area().height()));
        for (int area = 0; area < grid.count(); area++) {
            long pixels = grid.pixels(area);
            history.means[area] = pixels == 0 ? history.frameMean : (int) (levels.total(0, area) / pixels);
        }
        history.known = true;
    }

    /** Gain beyond 1 at full strength: {@code dark_enh / 1024} just above black, falling as a cube to 0 at white. */
    private static int liftQ12(RegisterImage bank, int mean) {
        int black = bank.get(IRIDIX.blackLevel) >> 8;
        int white = bank.get(IRIDIX.whiteLevel) >> 8;
        if (mean < black || mean >= white) {
            return 0;
        }
        long darknessQ12 = ((long) (white - mean) << 12) / (white - black);
        long lift = (4L * bank.get(IRIDIX.darkEnh) * darknessQ12 * darknessQ12 * darknessQ12) >> 36;
        return (int) Math.min(lift, GainSurface.MAX - GainSurface.UNITY);
    }

    private static void measure(int[] row, int[] sums, int width) {
        for (int x = 0; x < width; x++) {
            sums[x] += row[x] >> 8;
        }
    }

    private static void strengthen(int[] lifts, int[] strengthsQ10, int width) {
        for (int x = 0; x < width; x++) {
            lifts[x] = GainSurface.UNITY + ((lifts[x] * strengthsQ10[x]) >> 10);
        }
    }
}
