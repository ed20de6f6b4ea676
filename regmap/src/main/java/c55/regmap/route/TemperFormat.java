package c55.regmap.route;

/** How much memory Temper's reference frame takes. The sizes are those that Arm's driver allocates for each format. */
public final class TemperFormat {
    public static final int MAX_BITS = 20;
    public static final int FINITE_MODE = 2;

    private TemperFormat() {}

    /** Bits a pixel, for a value of {@code temper_dma.format}. A value that Arm's driver never writes gets the most. */
    public static int bits(int format) {
        return switch (format) {
            case 0x06 -> 16;
            case 0x07 -> 12;
            case 0x11 -> 10;
            case 0x0d -> 8;
            default -> MAX_BITS;
        };
    }

    public static int lineBytes(int bits, int width) {
        return (bits * width + 7) / 8;
    }

    /** The format that Arm's register header asks for. Modes 2 and 3 are the finite ones. */
    public static int needed(int mode, boolean compressesPixels, boolean compressesMetadata) {
        if (mode >= FINITE_MODE) {
            return compressesPixels ? 0x0d : 0x07;
        }
        return compressesPixels && compressesMetadata ? 0x11 : compressesPixels || compressesMetadata ? 0x06 : 0x14;
    }
}
