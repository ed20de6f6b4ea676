package c55.model.reference;

import c55.regmap.Block;
import c55.regmap.Field;
import c55.regmap.RegisterImage;

/** A whole picture, for the plain references. Reading outside it mirrors about the edge pixels. */
public final class Picture {
    /** One sample of the result. */
    public interface Rule {
        long at(int plane, int x, int y);
    }

    public final int width;
    public final int height;
    public final int[][][] samples;

    public Picture(int planes, int width, int height, Rule rule) {
        this.width = width;
        this.height = height;
        samples = new int[planes][height][width];
        for (int c = 0; c < planes; c++) {
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    samples[c][y][x] = Math.toIntExact(rule.at(c, x, y));
                }
            }
        }
    }

    public Picture map(Rule rule) {
        return new Picture(samples.length, width, height, rule);
    }

    public long at(int plane, int x, int y) {
        return samples[plane][reflect(y, height)][reflect(x, width)];
    }

    public long at(int x, int y) {
        return at(0, x, y);
    }

    static long clamp(long value, long least, long most) {
        return Math.min(Math.max(value, least), most);
    }

    /** Divides, rounding halves up. */
    static long rounded(long value, long divisor) {
        return Math.floorDiv(value + divisor / 2, divisor);
    }

    static long signed(RegisterImage bank, Field field) {
        long half = 1L << (field.width() - 1);
        return bank.get(field) >= half ? half - bank.get(field) : bank.get(field);
    }

    /** A block's field by its name. */
    static Field field(Block block, String name) {
        return block.fields().stream()
                .filter(f -> f.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static int reflect(int index, int length) {
        int inside = index;
        while (length > 1 && (inside < 0 || inside >= length)) {
            inside = inside < 0 ? -inside : 2 * (length - 1) - inside;
        }
        return length == 1 ? 0 : inside;
    }
}
