package c55.vectors.generate;

import c55.regmap.Field;
import c55.spec.Unit;
import java.util.List;

/** The fields that a block's arithmetic reads, and where each is in a vector's {@code settings-N.bin}. */
public final class BlockSettings {
    /** The frame's width and height come first. */
    private static final int SIZE_WORDS = 2;

    private final List<Field> stored;
    private final Search search;

    /** For a block that has arithmetic. */
    public BlockSettings(String block) {
        Target target = Target.named(block);
        Space space = new Space(Generator.SIGN_OFF, false, null);
        stored = UnitKnobs.fieldsOf(target);
        search = new Search(target, space, OwnFrames.none(space), 0);
    }

    public List<Field> readBy(Unit unit) {
        return unit.fields().stream().filter(search::reads).toList();
    }

    public int indexOf(Field field) {
        return indexOf(stored, stored.indexOf(field));
    }

    public int words() {
        return indexOf(stored, stored.size());
    }

    static int indexOf(List<Field> fields, int nth) {
        return SIZE_WORDS
                + fields.subList(0, nth).stream().mapToInt(Field::length).sum();
    }
}
