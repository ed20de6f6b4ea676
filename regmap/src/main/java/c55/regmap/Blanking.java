package c55.regmap;

/** The least blanking that the ISP needs from its source. */
public final class Blanking {
    public static final int MIN_HBLANK_CYCLES = 32;

    /** The fewest lines between frames that Linux gives the ISP on a board, which it does with Iridix off. */
    public static final int MIN_VBLANK_LINES = 27;

    /** What the simulated sensor leaves between lines. Its blanking is chosen. */
    public static final int SENSOR_HBLANK_CYCLES = 280;

    private static final int SENSOR_MIN_VBLANK_LINES = 45;

    private Blanking() {}

    public static int sensorVblankLines(int width) {
        return Math.max(SENSOR_MIN_VBLANK_LINES, minVblankLines(width + SENSOR_HBLANK_CYCLES));
    }

    /** Lines between frames with Iridix on, for a line of this many cycles, blanking included. */
    public static int minVblankLines(int lineCycles) {
        return 15 + 120501 / lineCycles;
    }

    /** Lines between frames from the memory input, with Iridix off. With as many as Iridix needs, that block can hang. */
    public static int memoryVblankLines(int lineCycles) {
        return Math.max(MIN_VBLANK_LINES, 70100 / lineCycles);
    }
}
