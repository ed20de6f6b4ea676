package c55.model.device;

import c55.regmap.Access;
import c55.regmap.Bank;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** A device's storage: reset values, access rules and the side effects that blocks attach to fields. */
public final class RegisterFile {
    private record Effect(Field field, int address, boolean onEveryWrite, IntConsumer action) {}

    private final RegisterImage reset;
    private final RegisterImage state;
    private final int[] words;
    private final int[] writable;
    private final List<Effect> effects = new ArrayList<>();

    /** The words that have a side effect, and those of them that have one even when a write changes nothing. */
    private final BitSet watched = new BitSet();

    private final BitSet triggers = new BitSet();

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
        onChange(field, Bank.PING, action);
    }

    public void onChange(Field field, Bank bank, IntConsumer action) {
        add(new Effect(field, field.address() + bank.offset(), false, action));
    }

    /** The action gets the value that was written, whether or not the field stores it or had it already. */
    public void onWrite(Field field, IntConsumer action) {
        onWrite(field, Bank.PING, action);
    }

    public void onWrite(Field field, Bank bank, IntConsumer action) {
        add(new Effect(field, field.address() + bank.offset(), true, action));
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
        for (int i = 0; watched.get(index) && i < effects.size(); i++) {
            Effect effect = effects.get(i);
            Field field = effect.field();
            if (effect.address() == offset && (effect.onEveryWrite() || field.extract(word) != field.extract(old))) {
                effect.action().accept(field.extract(effect.onEveryWrite() ? value : word));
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
        boolean inside = decodes(offset) && index + count <= words.length;
        for (int i = 0; i < count; i++) {
            if (inside) {
                // Most of a bank is unchanged from one frame to the next.
                int trigger = triggers.nextSetBit(index + i);
                int end = trigger < 0 ? count : Math.min(count, trigger - index);
                int skipped = Arrays.mismatch(words, index + i, index + end, from, first + i, first + end);
                i = skipped < 0 ? end : i + skipped;
            }
            if (i < count) {
                write(offset + 4 * i, from[first + i]);
            }
        }
    }

    private void add(Effect effect) {
        effects.add(effect);
        watched.set(effect.address() >> 2);
        if (effect.onEveryWrite()) {
            triggers.set(effect.address() >> 2);
        }
    }

    private boolean decodes(int offset) {
        return (offset & 3) == 0 && offset >= 0 && (offset >> 2) < words.length;
    }
}
