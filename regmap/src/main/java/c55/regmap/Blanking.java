package c55.regmap;

/** The least blanking that the ISP needs from its source. */
public final class Blanking {
    public static final int MIN_HBLANK_CYCLES = 32;

    private Blanking() {}

    /** Lines between frames with Iridix on, for a line of this many cycles, blanking included. */
    public static int minVblankLines(int lineCycles) {
        return 15 + 120501 / lineCycles;
    }
}
