package c55.vectors.generate;

import static java.util.Objects.requireNonNull;

import c55.io.Yaml;
import c55.model.soc.FrameSource;
import c55.regmap.wire.Sensor;
import c55.vectors.files.InputException;
import c55.vectors.set.Inputs;
import c55.vectors.set.Stimulus;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The frames that a constraints file names. Each vector takes one file, with that file's size and Bayer order. */
public final class OwnFrames {
    /** Reads a user's file as a mosaic, or as RGB. */
    @FunctionalInterface
    public interface Opener {
        FrameSource open(Path file, boolean rgb);
    }

    static final Opener NO_FILES = (file, rgb) -> {
        throw new InputException(file + ": only the c55 command reads frames from files");
    };

    static final String KNOB = "input_file";

    private final List<Path> files;
    private final Opener opener;
    private final Map<List<Object>, FrameSource> opened = new HashMap<>();

    OwnFrames(Space space, @Nullable Path constraints, Opener opener) {
        this.opener = opener;
        files = space.constraint(Space.INPUT_FILES).stream()
                .flatMap(entry -> names(entry).stream())
                .map(name -> requireNonNull(constraints).resolveSibling(name.text()))
                .toList();
        for (Knob knob :
                files.isEmpty() ? List.<Knob>of() : List.of(Knobs.WIDTH, Knobs.HEIGHT, Knobs.INPUT, Knobs.ORDER)) {
            space.constraint(knob.name()).ifPresent(entry -> {
                throw entry.error(knob.name() + " comes from the " + Space.INPUT_FILES + "; leave one of them out");
            });
        }
    }

    static OwnFrames none(Space space) {
        return new OwnFrames(space, null, NO_FILES);
    }

    static List<Yaml> names(Yaml entry) {
        if (entry.isList() && entry.list().isEmpty()) {
            throw entry.error("the list is empty; name at least one file");
        }
        return entry.isList() ? entry.list() : List.of(entry);
    }

    int count() {
        return files.size();
    }

    FrameSource of(Target target, int file) {
        return opened.computeIfAbsent(
                List.of(target.takesRgb(), file), unused -> opener.open(files.get(file), target.takesRgb()));
    }

    /** Makes a vector's knobs fit one of the files. */
    void impose(Target target, Map<String, Integer> values, int file) {
        Sensor.Mode mode = of(target, file).mode();
        values.put(KNOB, file);
        values.put(Knobs.INPUT.name(), Stimulus.OWN_FRAMES);
        values.put(Knobs.WIDTH.name(), mode.size().width());
        values.put(Knobs.HEIGHT.name(), mode.size().height());
        Optional.ofNullable(mode.order()).ifPresent(order -> values.put(Knobs.ORDER.name(), order.rggbStart()));
    }

    /** One for each part. */
    List<Function<Sensor.Mode, FrameSource>> sources(Stimulus stimulus) {
        return stimulus.parts().stream()
                .map(part -> frames(Target.named(part.block()), part))
                .toList();
    }

    Function<Sensor.Mode, FrameSource> frames(Target target, Stimulus stimulus) {
        return stimulus.input() == Stimulus.OWN_FRAMES
                ? mode -> of(target, stimulus.knobs().getOrDefault(KNOB, 0))
                : Inputs.of(stimulus)::frames;
    }
}
