package c55.model.device;

import c55.regmap.Access;
import c55.regmap.Bank;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** A device's storage: reset values, access rules and the side effects that blocks attach to fields. */
public final class RegisterFile {
    private record Effect(Field field, IntConsumer action) {}

    private final RegisterImage reset;
    private final RegisterImage state;
    private final int[] words;
    private final int[] writable;
    private final List<Effect> effects = new ArrayList<>();

    /** No word at or past this address has a side effect, so block copies there need no look-up. */
    private int effectsEnd;

    public RegisterFile(RegisterMap map) {
        reset = map.resetImage();
        state = map.resetImage();
        words = state.words();
        writable = map.mask(Access.RW).words();
    }

    /** The hardware's own access, which no rule limits. */
    public RegisterImage state() {
        return state;
    }

    /** Gives a read-only field its value, now and after each reset. */
    public void tie(Field field, int value) {
        reset.set(field, value);
        state.set(field, value);
    }

    public void onChange(Field field, IntConsumer action) {
        effects.add(new Effect(field, action));
        effectsEnd = Math.max(effectsEnd, field.address() + 4);
    }

    public void onRise(Field field, Runnable action) {
        onChange(field, value -> {
            if (value != 0) {
                action.run();
            }
        });
    }

    public void set(Field field, Bank bank, int value) {
        int address = field.address() + bank.offset();
        state.setWord(address, field.insert(state.word(address), value));
    }

    public void setInBothBanks(Field field, int value) {
        set(field, Bank.PING, value);
        set(field, Bank.PONG, value);
    }

    public void reset() {
        System.arraycopy(reset.words(), 0, words, 0, words.length);
    }

    /** An address that is unaligned or outside the device reads 0. */
    public int read(int offset) {
        return decodes(offset) ? words[offset >> 2] : 0;
    }

    public void write(int offset, int value) {
        if (!decodes(offset)) {
            return;
        }
        int index = offset >> 2;
        int old = words[index];
        int word = old ^ ((old ^ value) & writable[index]);
        words[index] = word;
        if (offset < effectsEnd && word != old) {
            for (int i = 0; i < effects.size(); i++) {
                Field field = effects.get(i).field();
                if (field.address() == offset && field.extract(word) != field.extract(old)) {
                    effects.get(i).action().accept(field.extract(word));
                }
            }
        }
    }

    public void copyFrom(int offset, int[] into, int first, int count) {
        if (decodes(offset) && (offset >> 2) + count <= words.length) {
            System.arraycopy(words, offset >> 2, into, first, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            into[first + i] = read(offset + 4 * i);
        }
    }

    public void copyTo(int offset, int[] from, int first, int count) {
        int index = offset >> 2;
        boolean plain = offset >= effectsEnd && decodes(offset) && index + count <= words.length;
        for (int i = 0; i < count; i++) {
            if (plain) {
                // Most of a bank is unchanged from one frame to the next.
                int skipped = Arrays.mismatch(words, index + i, index + count, from, first + i, first + count);
                if (skipped < 0) {
                    return;
                }
                i += skipped;
            }
            write(offset + 4 * i, from[first + i]);
        }
    }

    private boolean decodes(int offset) {
        return (offset & 3) == 0 && offset >= 0 && (offset >> 2) < words.length;
    }
}
