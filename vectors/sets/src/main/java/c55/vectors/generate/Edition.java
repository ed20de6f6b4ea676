package c55.vectors.generate;

import static c55.regmap.C55.TOP;

import c55.model.soc.Correction;
import c55.regmap.Field;
import c55.vectors.set.Stimulus;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Everything in which one version of the generator differs from another. A released version must give what it gave. */
record Edition(int version) {
    /** What a generator does, with the version that brought it. */
    enum Feature {
        /** Each of a block's own fields is a knob, and can be constrained. */
        BLOCK_FIELDS(2),
        /** Vectors are steered towards the corners of a block's arithmetic. */
        CORNER_SEARCH(2),
        /** Frames may be the user's own. */
        OWN_FRAMES(2),
        /** Each block's input and settings are stored for a bench. */
        BENCH_FILES(2),
        /** A frame's sides are rounded when they are drawn, so that a constraint can give any. */
        EXACT_SIDES(2),
        /** Sinter's radial table is filled, and the gamma table and the scaler's filters reach their limits. */
        EXTREME_TABLES(2),
        /** A histogram's totals are read for each plane. */
        PLANE_TOTALS(2),
        /** The CEU's capture modes and orders are knobs. */
        CEU_MODES(2),
        /** A knob at its usual value is kept wherever something else might replace it. */
        USUAL_KNOBS(2),
        /** A stimulus says which version made it. */
        NAMED_VERSION(2),
        /** A block's set does not start with flat frames, which prove nothing about it. */
        SCENE_FIRST(2),
        /** There are blocks after the CEU, and knobs have all their choices. */
        LATER_BLOCKS(2),
        /** Fields take every value, and counters, tables and frames in a row are covered. */
        SIGN_OFF(3);

        private final int since;

        Feature(int since) {
            this.since = since;
        }
    }

    static Edition of(Stimulus stimulus) {
        return new Edition(stimulus.generator());
    }

    private boolean isFirst() {
        return version == 1;
    }

    boolean has(Feature feature) {
        return version >= feature.since;
    }

    boolean signsOff() {
        return has(Feature.SIGN_OFF);
    }

    boolean has(Target target) {
        return has(Feature.LATER_BLOCKS) || target.compareTo(Target.CEU) <= 0;
    }

    /** The corrections to the model that came after this version. */
    Set<Correction> undone() {
        return isFirst() ? EnumSet.allOf(Correction.class) : Set.of();
    }

    /** What is crossed with the exposure histogram's plane mode and skip, and the name of that group. */
    List<Field> histogramCross() {
        return isFirst() ? List.of(TOP.aexpHistogramSwitch) : List.of();
    }

    String histogramGroup() {
        return isFirst() ? "plane mode x skip x tap" : "plane mode x skip";
    }

    /** The sides of a frame are rounded down to a multiple of this when it is made. */
    int sideUnit(boolean statedOnly) {
        return has(Feature.EXACT_SIDES) ? 1 : Space.drawnSideUnit(statedOnly);
    }
}
