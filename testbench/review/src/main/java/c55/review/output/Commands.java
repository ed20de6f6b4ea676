package c55.review.output;

import c55.review.Remarks;
import c55.review.Reported;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says where a review's files are, and how to play them.
 *
 * @param tree the user's own kernel source, as it was given
 */
public record Commands(Path folder, Optional<String> tree) {
    String pathOf(Reported.Reproducer reproducer) {
        return folder.resolve(reproducer.file()).toString();
    }

    /** Quoted for a shell. The replay writes to a folder of its own, or it would replace the review's files. */
    String play(Reported.Reproducer reproducer) {
        List<String> words = new ArrayList<>(List.of("c55", "linux"));
        tree.ifPresent(name -> words.addAll(List.of("--kernel-tree", name)));
        reproducer
                .diff()
                .ifPresent(name ->
                        words.addAll(List.of("--patch", folder.resolve(name).toString())));
        words.addAll(List.of("--out", folder.resolve("replay").toString(), "--play", pathOf(reproducer)));
        return Remarks.shell(words);
    }

    /** For whoever is sent the file. If the review had a tree, they must be in their own, with the patch applied. */
    List<String> playElsewhere(Reported.Reproducer reproducer) {
        List<String> kernel = tree.isPresent()
                ? List.of("--kernel-tree", ".")
                : reproducer.diff().map(name -> List.of("--patch", name)).orElse(List.of());
        return Stream.of(List.of("c55", "linux"), kernel, List.of("--play", reproducer.file()))
                .flatMap(List::stream)
                .toList();
    }
}
