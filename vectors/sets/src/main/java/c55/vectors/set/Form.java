package c55.vectors.set;

import com.fasterxml.jackson.annotation.JsonAlias;
import java.util.Locale;

/** The forms in which a vector's data can be stored, besides its hashes. */
public enum Form {
    /** In a Turkish locale the first release wrote it with a dotless i. */
    @JsonAlias("b\u0131n")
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
