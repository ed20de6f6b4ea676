package c55.vectors.set;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import c55.io.Names;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the ways in which a folder of results could match a vector without its block having been compared. */
final class ResultNames {
    private ResultNames() {}

    /** A file that looks like a result, and is neither an output nor one of the vector's other files. */
    static Optional<String> stranger(Manifest manifest, Path results) {
        List<String> outputs =
                manifest.outputs().stream().map(Manifest.Output::name).toList();
        return Stream.of(requireNonNullElse(results.toFile().list(), new String[0]))
                .sorted()
                .filter(file -> file.matches("(?i).*\\.(bin|hex)"))
                .filter(file -> !outputs.contains(file.replaceFirst("\\.(bin|hex)$", ""))
                        && !file.matches("((input|in|settings|memory)-.*\\d|sequence|.*\\.mask)\\.(bin|hex)"))
                .findFirst()
                .map(file -> results.resolve(file) + " is not recognised: "
                        + Names.unknown("output", file.replaceFirst("\\.[^.]*$", ""), outputs));
    }

    /** The output that is missing, unless one of the block's own has been given for every frame. */
    static Optional<String> lack(Manifest manifest, Path results, List<String> missing) {
        List<String> all =
                manifest.outputs().stream().map(Manifest.Output::name).toList();
        String block = manifest.stimulus() == null ? "" : manifest.stimulus().block();
        List<List<String>> own = BlockUnits.inBothPipes(block).stream()
                .map(unit -> all.stream()
                        .filter(name -> name.matches(BlockUnits.outputOf(unit) + "-\\d+"))
                        .toList())
                .filter(frames -> !frames.isEmpty())
                .toList();
        // The input stage only repeats the input.
        List<List<String>> enough = !own.isEmpty()
                ? own
                : all.stream()
                        .filter(name -> !name.startsWith("stage-input-")
                                && !(block.equals("dma-writer") && name.startsWith("stage-")))
                        .map(List::of)
                        .toList();
        return enough.stream().anyMatch(names -> Collections.disjoint(names, missing))
                ? Optional.empty()
                : Optional.of(results + " has no result for "
                        + enough.stream()
                                .flatMap(List::stream)
                                .filter(missing::contains)
                                .findFirst()
                                .orElse("any output")
                        + "; write it as a .bin or .hex file of that name");
    }

    /** In a block's vector, only the block's own outputs matter, and one pipe's copy stands for the other's. */
    static List<String> worthSaying(Manifest manifest, List<String> missing) {
        String block = manifest.stimulus() == null ? "" : manifest.stimulus().block();
        List<String> own = block.equals("dma-writer")
                ? List.of(Plane.FR_Y.toString(), Plane.FR_UV.toString())
                : BlockUnits.inBothPipes(block).stream()
                        .map(BlockUnits::outputOf)
                        .toList();
        Set<String> given = manifest.outputs().stream()
                .map(Manifest.Output::name)
                .filter(name -> !missing.contains(name))
                .map(ResultNames::inEitherPipe)
                .collect(toSet());
        return missing.stream()
                .filter(name -> own.isEmpty()
                        || (own.contains(name.replaceFirst("-\\d+$", "")) && !given.contains(inEitherPipe(name))))
                .toList();
    }

    private static String inEitherPipe(String output) {
        return output.replace(Pipe.DS + "_", Pipe.FR + "_");
    }
}
