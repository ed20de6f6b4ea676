package c55.regmap;

/** A crop or compose rectangle. It prints as media-ctl writes it. */
public record Rect(int left, int top, int width, int height) {
    public static Rect of(Size size) {
        return new Rect(0, 0, size.width(), size.height());
    }

    public Size size() {
        return new Size(width, height);
    }

    /** The part that lies inside a frame; it may be empty. */
    public Rect within(Size frame) {
        int x = Math.min(left, frame.width());
        int y = Math.min(top, frame.height());
        int across = Math.min(width, frame.width() - x);
        int down = Math.min(height, frame.height() - y);
        return x == left && y == top && across == width && down == height ? this : new Rect(x, y, across, down);
    }

    /** The nearest rectangle inside the frame, of a size between two bounds. The corner wins over the size. */
    public Rect fitted(Size frame, Size least, Size most) {
        int x = Math.max(0, Math.min(left, frame.width() - least.width()));
        int y = Math.max(0, Math.min(top, frame.height() - least.height()));
        Size size = size().clamp(least, most.clamp(least, new Size(frame.width() - x, frame.height() - y)));
        return new Rect(x, y, size.width(), size.height());
    }

    public boolean isEmpty() {
        return width <= 0 || height <= 0;
    }

    @Override
    public String toString() {
        return "(" + left + "," + top + ")/" + size();
    }
}
