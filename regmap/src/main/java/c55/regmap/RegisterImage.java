package c55.regmap;

/** A plain copy of a range of registers, read and written by field: a driver's shadow, or a latched bank. */
public final class RegisterImage {
    private final int base;
    private final int[] words;

    /** All zero. */
    public RegisterImage(Window window) {
        base = window.address();
        words = new int[window.words()];
    }

    /** One bank's configuration window after reset. */
    public static RegisterImage resetBank() {
        RegisterImage bank = new RegisterImage(C55.CONFIG_WINDOW);
        System.arraycopy(C55.MAP.resetImage().words, bank.base / 4, bank.words, 0, bank.words.length);
        return bank;
    }

    /** The backing array, for block copies. */
    public int[] words() {
        return words;
    }

    public int word(int address) {
        return words[(address - base) >> 2];
    }

    public void setWord(int address, int value) {
        words[(address - base) >> 2] = value;
    }

    public int get(Field field) {
        return (word(field.address()) >>> field.lsb()) & field.valueMask();
    }

    public int get(Field field, int index) {
        return field.extract(word(field.wordAddress(index)), index);
    }

    public boolean isSet(Field field) {
        return get(field) != 0;
    }

    public void set(Field field, int value) {
        set(field, 0, value);
    }

    public void set(Field field, boolean on) {
        set(field, 0, on ? 1 : 0);
    }

    public void set(Field field, int index, int value) {
        int address = field.wordAddress(index);
        setWord(address, field.insert(word(address), index, value));
    }
}
