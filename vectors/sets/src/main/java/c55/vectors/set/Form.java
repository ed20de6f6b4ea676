package c55.vectors.set;

import java.util.Locale;

/** The forms in which a vector's data can be stored, besides its hashes. */
public enum Form {
    BIN,
    /** 32-bit words for {@code $readmemh}. */
    HEX,
    /** Arrays in {@code vector.h}. */
    C;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
