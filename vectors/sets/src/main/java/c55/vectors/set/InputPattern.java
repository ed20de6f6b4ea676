package c55.vectors.set;

import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import java.util.Locale;

/** The input frames of generated vectors. Each sample is a function of the seed and its place, and of nothing else. */
public enum InputPattern {
    /** Smooth areas with edges and a little noise. */
    SCENE,
    NOISE,
    BLACK,
    WHITE,
    RAMP,
    CHECKER,
    /** Single hot and dead pixels on grey. */
    IMPULSES;

    private static final int FULL = (1 << FrameSource.SAMPLE_BITS) - 1;

    public FrameSource source(long seed, Sensor.Mode mode) {
        return new FrameSource() {
            @Override
            public Sensor.Mode mode() {
                return mode;
            }

            @Override
            public void readRow(long frame, int y, int[][] planes) {
                for (int plane = 0; plane < (mode.order() == null ? 3 : 1); plane++) {
                    for (int x = 0; x < mode.size().width(); x++) {
                        planes[plane][x] = sample(seed + plane, frame, x, y, mode.size());
                    }
                }
            }
        };
    }

    private int sample(long seed, long frame, int x, int y, Size size) {
        int noise = mix(seed + (frame << 40), x, y);
        return switch (this) {
            case SCENE ->
                mix(seed + (x & 1) + 2L * (y & 1), x / 12, y / 10) / 8
                        + mix(seed, x / 12, y / 10) / 4
                        + x * (FULL / 4 / size.width())
                        + noise / 64;
            case NOISE -> noise;
            case BLACK -> 0;
            case WHITE -> FULL;
            case RAMP ->
                (int) ((long) FULL
                        * ((long) y * size.width() + x)
                        / Math.max(1, (long) size.width() * size.height() - 1));
            case CHECKER -> ((x / 2 + y / 2) & 1) * FULL;
            case IMPULSES -> noise % 61 == 0 ? FULL : noise % 61 == 1 ? 0 : FULL / 4;
        };
    }

    /** The finaliser of SplitMix64, cut to a sample. */
    private static int mix(long seed, int x, int y) {
        long z = seed * 0x9e3779b97f4a7c15L + ((long) y << 20) + x;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return (int) (z ^ (z >>> 31)) & FULL;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
