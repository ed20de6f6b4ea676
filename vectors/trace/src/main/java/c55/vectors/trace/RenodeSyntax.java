package c55.vectors.trace;

import java.util.HashMap;
import java.util.Map;

/** Renode's {@code LogPeripheralAccess}. It gives offsets, so each peripheral gets an address range of its own here. */
final class RenodeSyntax implements Syntax {
    private static final int MAX_PERIPHERALS = 4096;

    private final Accesses out;
    private final Map<String, Long> bases = new HashMap<>();

    RenodeSyntax(Accesses out) {
        this.out = out;
    }

    @Override
    public boolean parse(Words line) {
        for (int verb = 0; verb + 4 < line.count() && !line.isComment(); verb++) {
            boolean write = line.starts(verb, "Write") && line.is(verb + 1, "to");
            if (write || (line.starts(verb, "Read") && line.is(verb + 1, "from"))) {
                return access(line, verb, write);
            }
        }
        return false;
    }

    private boolean access(Words line, int verb, boolean write) {
        int bytes = line.ends(verb, "UInt32") || line.ends(verb, "DoubleWord")
                ? 4
                : line.ends(verb, "UInt64") || line.ends(verb, "QuadWord")
                        ? 8
                        : line.ends(verb, "UInt16") || line.ends(verb, "Word") ? 2 : line.ends(verb, "Byte") ? 1 : 0;
        if (bytes == 0 || !line.parse(verb + 2, 16) || line.number() >>> 32 != 0) {
            return false;
        }
        long offset = line.number();
        int value = line.find(verb + 3, write ? "value" : "returned") + 1;
        if (!line.parse(value, 0, line.ends(value, ".") ? 1 : 0, 16) || bases.size() == MAX_PERIPHERALS) {
            return false;
        }
        long number = line.number();
        long address = base(peripheral(line, verb)) + offset;
        // Renode folds identical neighbouring lines into one with a count, which matters only for polls.
        if (write) {
            out.write(line.line(), Accesses.NO_TIME, address, bytes, number);
        } else {
            out.read(line.line(), Accesses.NO_TIME, address, bytes, number, true);
        }
        return true;
    }

    /** The last word with a colon before the verb, leaving out the processor's {@code [cpu: 0x...]}. */
    private static String peripheral(Words line, int verb) {
        for (int word = verb - 1; word >= 0; word--) {
            if (line.ends(word, ":") && !line.starts(word, "[")) {
                return line.get(word).substring(0, line.length(word) - 1);
            }
        }
        return "";
    }

    private long base(String name) {
        Long base = bases.get(name);
        if (base == null) {
            base = (bases.size() + 1L) << 32;
            bases.put(name, base);
            out.named(name, base);
        }
        return base;
    }
}
