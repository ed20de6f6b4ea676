package c55.review;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import c55.io.InputFile;
import c55.io.Text;
import c55.linux.GuestJob;
import c55.linux.PortVocabulary;
import c55.linux.SessionFile;
import c55.linux.StandaloneProgram;
import c55.linux.build.BuildOrder;
import c55.linux.build.Flavour;
import c55.linux.build.Revision;
import c55.review.series.Change;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The files that show findings again. Each says which board and which kernel it needs, so that it can be sent alone. */
final class ReproducerFiles {
    /** A file of calls has a limit of its own. */
    private static final int MOST_HELD_CHARS = Text.MAX_BYTES / 4;

    final Map<String, String> byName = new TreeMap<>();
    private final BuildOrder order;

    ReproducerFiles(BuildOrder order) {
        this.order = order;
    }

    void addProgram(Sighting found, String name) {
        try {
            byName.put(
                    name + ".c",
                    StandaloneProgram.of(
                            found.session().script(),
                            found.rule() + ": " + found.finding().headline()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** One of the suite's, which is for no finding. */
    void addSession(Case session, String name) {
        add(session, name, Optional.empty(), "");
    }

    Reported.Reproducer add(Sighting found, String name, Revision revision, String diffName) {
        String diff = byName.containsKey(diffName)
                ? requireNonNull(byName.get(diffName))
                : new Change(Revision.of(revision.tree()), revision).diff();
        if (!diff.isEmpty()) {
            byName.put(diffName, diff);
        }
        // A diff to the user's own tree would fit no other.
        boolean holdsDiff = order.kernelTree() == null
                && diff.length() < MOST_HELD_CHARS
                && diff.chars().allMatch(c -> c == '\t' || c == '\n' || (c >= ' ' && c <= '~'));
        String file =
                add(Reproducers.cut(found), name, Optional.of(found.finding().kind()), holdsDiff ? diff : "");
        return new Reported.Reproducer(file, Optional.of(diffName).filter(unused -> !diff.isEmpty() && !holdsDiff));
    }

    private String add(Case session, String name, Optional<String> shows, String diff) {
        String file = name + (session.command().isEmpty() ? ".calls" : ".sh");
        SessionFile marks = new SessionFile(
                session.job(),
                session.board(),
                !session.hasPixels(),
                session.kind() == Case.Kind.UNTUNED ? session.excused() : List.of(),
                shows,
                Optional.ofNullable(order.series()),
                order.flavour() == Flavour.DEBUG,
                diff);
        byName.put(
                file,
                session.command().map(ReproducerFiles::scriptOf).orElseGet(() -> session.script()
                                .text(PortVocabulary.WORDS))
                        + marks.marks());
        return file;
    }

    /** The user's own is copied, so that it can be sent. */
    private static String scriptOf(GuestJob.Command command) {
        return command.script()
                .map(file -> new String(InputFile.read(file, Text.MAX_BYTES, "a script"), ISO_8859_1) + "\n")
                .orElseGet(() -> "#!/bin/sh\nexec " + Remarks.shell(command.words()) + "\n");
    }
}
