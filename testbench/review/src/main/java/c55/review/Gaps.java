package c55.review;

import c55.review.judging.NewBlockJudge;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.NewBlock;
import c55.search.suite.ReviewSuite;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says which sessions have tested nothing. */
final class Gaps {
    private Gaps() {}

    /** Those in which the parent gives the patch nothing to be held to. */
    static List<String> between(RevisionRun parent, RevisionRun run) {
        List<String> reasons = new ArrayList<>();
        if (!parent.probes()) {
            reasons.add("the driver does not probe without this patch, so there is nothing to compare it with");
        }
        for (Case session : run.suite().cases()) {
            if (parent.suite().cases().contains(session) && parent.of(session).isEmpty()) {
                reasons.add(unfinished(session.name()));
            }
            Optional<String> before = parent.of(session).flatMap(Gaps::failure);
            if (parent.probes()
                    && before.isPresent()
                    && run.of(session).flatMap(Gaps::failure).isPresent()) {
                reasons.add("the session '" + session.name() + "' " + before.get() + " without this patch too"
                        + lastWords(run.of(session).orElseThrow()));
            }
        }
        for (NewBlock block : run.suite().newBlocks()) {
            if (!parent.suite().newBlocks().contains(block)
                    && run.of(block.toCase())
                            .filter(played -> !new NewBlockJudge(block, played).isTaken())
                            .isPresent()) {
                reasons.add("the new block " + block.block().name()
                        + " is refused with each member at 0 and at 1; send it with --also");
            }
        }
        return reasons;
    }

    /** Of a base that is reviewed alone. */
    static List<String> in(RevisionRun base) {
        if (!base.probes()) {
            return List.of("the driver does not probe");
        }
        return base.played()
                .flatMap(
                        played -> failure(played)
                                .map(how -> "the session '" + played.session().name() + "' " + how + lastWords(played))
                                .stream())
                .toList();
    }

    private static String lastWords(Played played) {
        List<String> output = played.end().output();
        return output.isEmpty() ? "" : "; its last words are: " + output.get(output.size() - 1);
    }

    static String unfinished(String session) {
        return "the session '" + session + "' ran out of wall-clock time, even alone; give a longer --timeout";
    }

    /** v4l2-compliance fails if any one of its tests does, and those are findings. */
    private static Optional<String> failure(Played played) {
        Case session = played.session();
        if (session.command().isEmpty()) {
            return played.end().works() ? Optional.empty() : Optional.of("gets no buffer from any node");
        }
        if (played.end().status() == 0 || (session.name().equals(ReviewSuite.COMPLIANCE) && played.endedWell())) {
            return Optional.empty();
        }
        return Optional.of(played.endedWell() ? "exits with " + played.end().status() : "never ends");
    }
}
