package c55.regmap;

/** A width and height in pixels, with the limits that the ISP puts on them. */
public record Size(int width, int height) {
    public static final Size MIN = new Size(640, 480);
    public static final Size MAX = new Size(8192, 8192);
    public static final Size DEFAULT = new Size(1920, 1080);

    /** The largest frame that the memory input can fetch. */
    public static final Size MAX_FROM_MEMORY = new Size((int) Ivc.AXIRX.hsize.max(), (int) Ivc.AXIRX.vsize.max());

    public Size clamp(Size least, Size most) {
        int across = Math.max(least.width, Math.min(width, most.width));
        int down = Math.max(least.height, Math.min(height, most.height));
        return across == width && down == height ? this : new Size(across, down);
    }

    /** Whether the ISP is specified for frames of this size. */
    public boolean isSupported() {
        return equals(clamp(MIN, MAX));
    }

    @Override
    public String toString() {
        return width + "x" + height;
    }
}
