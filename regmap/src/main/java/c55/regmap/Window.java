package c55.regmap;

/** A named range of register addresses. */
public record Window(String name, int address, int sizeBytes) {
    public int end() {
        return address + sizeBytes;
    }

    public int words() {
        return sizeBytes / 4;
    }

    public boolean contains(int offset) {
        return offset >= address && offset < end();
    }

    public boolean overlaps(int offset, int words) {
        return offset < end() && offset + 4 * words > address;
    }

    /** The same range in the given bank. */
    public Window in(Bank bank) {
        return new Window(name, address + bank.offset(), sizeBytes);
    }
}
