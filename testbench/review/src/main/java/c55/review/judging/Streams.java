package c55.review.judging;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import c55.linux.FrameSettings;
import c55.search.play.Played;
import c55.search.suite.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The settings of each frame that one driver gave the chip in a session. */
final class Streams {
    /** {@code frames} has the settings of its first frame, and of each that differs from the one before. */
    record Run(int round, int turn, NavigableMap<Long, Seen> frames) {
        FrameSettings at(long frame) {
            return requireNonNull(frames.floorEntry(frame)).getValue().settings;
        }
    }

    record Seen(int turn, FrameSettings settings) {}

    private final List<Run> runs = new ArrayList<>();

    Streams(Case session, List<Played.Turn> turns) {
        List<Integer> rounds = session.roundsOfTurns();
        for (int turn = 0; turn < Math.min(turns.size(), rounds.size()); turn++) {
            for (FrameSettings frame : turns.get(turn).frames()) {
                if (frame.number() == 0) {
                    runs.add(new Run(rounds.get(turn), turn, new TreeMap<>()));
                }
                if (!runs.isEmpty()) {
                    runs.get(runs.size() - 1).frames.put(frame.number(), new Seen(turn, frame));
                }
            }
        }
    }

    List<Run> in(int round) {
        return runs.stream().filter(run -> run.round == round).toList();
    }

    /** Each value that a field has in a round. One that is as after reset is empty. */
    Set<Optional<Integer>> valuesOf(String field, int round) {
        return in(round).stream()
                .flatMap(run -> run.frames.values().stream())
                .map(seen -> Optional.ofNullable(seen.settings.values().get(field)))
                .collect(toSet());
    }
}
