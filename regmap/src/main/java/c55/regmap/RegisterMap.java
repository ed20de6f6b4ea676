package c55.regmap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One device's description, with the look-ups that the model, the checker and the exporters share. */
public final class RegisterMap {
    /** One element of a field. */
    public record Element(Field field, int index) {
        public int extract(int word) {
            return field.extract(word, index);
        }

        @Override
        public String toString() {
            return field.nameAt(index);
        }
    }

    private final String name;
    private final int sizeBytes;
    private final Window banked;
    private final int pongOffset;
    private final List<Block> blocks;
    private final List<Field> memories;
    private final List<Window> windows;
    private final List<Field> fields;

    RegisterMap(
            String name,
            int sizeBytes,
            Window banked,
            int pongOffset,
            List<Block> blocks,
            List<Field> memories,
            List<Window> windows) {
        this.name = name;
        this.sizeBytes = sizeBytes;
        this.banked = banked;
        this.pongOffset = pongOffset;
        this.blocks = blocks;
        this.memories = memories;
        this.windows = windows;
        List<Field> all = new ArrayList<>();
        for (Block block : blocks) {
            all.addAll(block.fields());
        }
        all.addAll(memories);
        fields = List.copyOf(all);
    }

    public String name() {
        return name;
    }

    public int sizeBytes() {
        return sizeBytes;
    }

    public int pongOffset() {
        return pongOffset;
    }

    public List<Block> blocks() {
        return blocks;
    }

    public List<Field> memories() {
        return memories;
    }

    public List<Window> windows() {
        return windows;
    }

    /** Every block's fields, then the memories. */
    public List<Field> fields() {
        return fields;
    }

    /** The bank that an address lies in, or null if it is shared. */
    public @Nullable Bank bankOf(int address) {
        if (banked.contains(address)) {
            return Bank.PING;
        }
        return banked.contains(address - pongOffset) ? Bank.PONG : null;
    }

    /** The address under which fields are described: ping's for one in pong. */
    public int canonical(int address) {
        return bankOf(address) == Bank.PONG ? address - pongOffset : address;
    }

    /** The fields with storage in a word of either bank, lowest bit first. */
    public List<Element> elementsAt(int address) {
        int word = canonical(address) & ~3;
        List<Element> found = new ArrayList<>();
        for (Field field : fields) {
            if (field.alias() || word < field.address() || word > field.wordAddress(field.length() - 1)) {
                continue;
            }
            int first = field.length() == 1 ? 0 : (word - field.address()) / field.strideBytes();
            for (int i = first; i < field.length() && field.wordAddress(i) == word; i++) {
                found.add(new Element(field, i));
            }
        }
        found.sort(Comparator.comparingInt(e -> e.field().shift(e.index())));
        return found;
    }

    /** Whether an address lies in a register, a memory or a window, holes of a window included. */
    public boolean maps(int address) {
        int canonical = canonical(address);
        for (Window window : windows) {
            if (window.contains(canonical)) {
                return true;
            }
        }
        return !elementsAt(address).isEmpty();
    }

    /** Every word of the device after reset, both banks included. */
    public RegisterImage resetImage() {
        return image(field -> true, Field::reset);
    }

    /** Every word of the device, with ones in the bits that have the given access. */
    public RegisterImage mask(Access access) {
        return image(field -> field.access() == access, Field::valueMask);
    }

    private RegisterImage image(Predicate<Field> wanted, ToIntFunction<Field> value) {
        RegisterImage image = new RegisterImage(new Window(name, 0, sizeBytes));
        for (Field field : fields) {
            if (!field.alias() && wanted.test(field)) {
                for (int i = 0; i < field.length(); i++) {
                    image.set(field, i, value.applyAsInt(field));
                }
            }
        }
        System.arraycopy(
                image.words(),
                banked.address() / 4,
                image.words(),
                (banked.address() + pongOffset) / 4,
                banked.words());
        return image;
    }

    @Override
    public String toString() {
        return name;
    }
}
