package c55.regmap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One placed group of registers. Generated subclasses give each field a name. */
public abstract class Block {
    private final String name;
    private final String kind;
    private final int base;
    private final String doc;
    private final List<Field> fields = new ArrayList<>();

    Block(String name, String kind, int base, String doc) {
        this.name = name;
        this.kind = kind;
        this.base = base;
        this.doc = doc;
    }

    final Field add(Field field) {
        fields.add(field);
        return field;
    }

    public final String name() {
        return name;
    }

    /** The name that blocks of the same layout share. */
    public final String kind() {
        return kind;
    }

    public final int base() {
        return base;
    }

    public final String doc() {
        return doc;
    }

    public final List<Field> fields() {
        return Collections.unmodifiableList(fields);
    }

    @Override
    public final String toString() {
        return name;
    }
}
