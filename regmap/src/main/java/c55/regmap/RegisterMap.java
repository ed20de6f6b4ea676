package c55.regmap;

import java.util.ArrayList;
import java.util.Collections;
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
    private volatile @Nullable List<List<Element>> byWord;
    private volatile @Nullable RegisterImage afterReset;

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
        int word = canonical(address) >> 2;
        List<List<Element>> index = byWord;
        if (index == null) {
            index = indexByWord();
            byWord = index;
        }
        return word < 0 || word >= index.size() ? List.of() : index.get(word);
    }

    private List<List<Element>> indexByWord() {
        List<List<Element>> index = new ArrayList<>(Collections.nCopies(sizeBytes / 4, List.of()));
        for (Field field : fields) {
            for (int i = 0; i < field.length() && !field.alias(); i++) {
                int word = field.wordAddress(i) / 4;
                index.set(word, with(index.get(word), new Element(field, i)));
            }
        }
        return index;
    }

    private static List<Element> with(List<Element> others, Element added) {
        if (others.isEmpty()) {
            return List.of(added);
        }
        List<Element> all = new ArrayList<>(others);
        int at = 0;
        while (at < all.size()
                && all.get(at).field().shift(all.get(at).index())
                        < added.field().shift(added.index())) {
            at++;
        }
        all.add(at, added);
        return List.copyOf(all);
    }

    /** Whether an address lies in a register, a memory or a window, holes of a window included. */
    public boolean maps(int address) {
        int canonical = canonical(address);
        for (int i = 0; i < windows.size(); i++) {
            Window window = windows.get(i);
            if (window.contains(canonical)) {
                return true;
            }
        }
        return !elementsAt(address).isEmpty();
    }

    /** Every word of the device after reset, both banks included. */
    public RegisterImage resetImage() {
        RegisterImage known = afterReset;
        if (known == null) {
            known = image(field -> true, Field::reset);
            afterReset = known;
        }
        RegisterImage copy = new RegisterImage(new Window(name, 0, sizeBytes));
        System.arraycopy(known.words(), 0, copy.words(), 0, copy.words().length);
        return copy;
    }

    /** Every word of the device, with ones in the bits that have the given access. */
    public RegisterImage mask(Access access) {
        return image(field -> field.access() == access, Field::valueMask);
    }

    private RegisterImage image(Predicate<Field> wanted, ToIntFunction<Field> value) {
        RegisterImage image = new RegisterImage(new Window(name, 0, sizeBytes));
        for (Field field : fields) {
            int each = field.alias() || !wanted.test(field) ? 0 : value.applyAsInt(field);
            for (int i = 0; each != 0 && i < field.length(); i++) {
                image.set(field, i, each);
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
