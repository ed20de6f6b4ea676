package c55.review;

import java.util.List;
import java.util.Locale;

/** What a review says of a patch, or of all that it was given. A later one outweighs an earlier. */
public enum Verdict {
    /** All its changed code was compiled, each changed function ran, and nothing got worse. */
    PASS,
    /** Nothing was seen to get worse, but something was not tried. */
    UNTESTED,
    /** Programs see something else, and no document says that it is wrong. */
    CHANGED,
    /** It does not build, or breaks a promise that its parent kept. */
    FAIL;

    static Verdict of(boolean fails, boolean changes, List<String> untested) {
        return fails ? FAIL : changes ? CHANGED : untested.isEmpty() ? PASS : UNTESTED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
