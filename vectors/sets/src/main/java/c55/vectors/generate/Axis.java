package c55.vectors.generate;

import c55.regmap.Field;
import c55.regmap.Size;
import c55.spec.terms.Picture;
import java.util.Locale;

/** Across or down the frame, with the fields that give a place along it. */
enum Axis {
    COLUMN("rect_left|roi_hor.*_start|start_x|rm_center_x", "rect_right|roi_hor.*_end", "size_x|owidth"),
    ROW("rect_top|roi_ver.*_start|start_y|rm_center_y", "rect_bot|roi_ver.*_end", "size_y|oheight");

    private final String starts;
    private final String ends;
    private final String lengths;

    Axis(String starts, String ends, String lengths) {
        this.starts = starts;
        this.ends = ends;
        this.lengths = lengths;
    }

    Knob side() {
        return this == COLUMN ? Knobs.WIDTH : Knobs.HEIGHT;
    }

    Axis other() {
        return this == COLUMN ? ROW : COLUMN;
    }

    int of(Size size) {
        return this == COLUMN ? size.width() : size.height();
    }

    boolean hasPlace(Field field) {
        return field.name().matches(starts + "|" + ends + "|" + lengths);
    }

    /** The value that such a field has for the stretch from {@code first} to {@code last}. */
    int place(Field field, int first, int last) {
        return field.name().matches(starts) ? first : field.name().matches(ends) ? last : last - first + 1;
    }

    /** What a counter or a line buffer without one of its bits would see. */
    Picture without(int bit, Picture in) {
        return masked(~(1 << bit), in);
    }

    /** The picture as it is read with only some bits of the place. */
    Picture masked(int bits, Picture in) {
        int columns = this == COLUMN ? bits : ~0;
        int rows = this == ROW ? bits : ~0;
        return Picture.view(in.planes, in.width, in.height, (c, x, y) -> in.at(c, x & columns, y & rows));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
