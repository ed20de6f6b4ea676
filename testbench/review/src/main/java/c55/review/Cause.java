package c55.review;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;

import c55.calls.Ioctl;
import c55.judges.driver.RaceJudge;
import c55.linux.build.Digest;
import c55.review.bugs.KnownBug;
import c55.review.judging.Divergence;
import c55.search.play.Sighting;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** What one mistake, or one change that is meant, has led to. The first of its effects stands for all. */
record Cause(List<Effect> effects) {
    private static final int ID_DIGITS = 5;

    /** {@code isFault} is false for what only differs. */
    record Effect(Sighting seen, boolean isFault, Optional<Suspects.Blame> blame) {
        private boolean isRace() {
            return seen.rule().equals(RaceJudge.RACE);
        }

        private boolean isDivergence() {
            return Divergence.RULES.contains(seen.rule());
        }

        /** A driver that begins to check a block is told so, whatever else is wrong with that check. */
        private boolean isStricter() {
            return !isFault
                    && seen.expected().equals("success")
                    && seen.session().script().calls().get(seen.turn() - 1).ioctl() != Ioctl.DQBUF;
        }

        private boolean sharesCauseWith(Effect other, boolean isOneEdit) {
            if (seen.identity().equals(other.seen.identity())
                    || (isRace()
                            && seen.finding().kind().equals(other.seen.finding().kind()))) {
                return true;
            }
            if (isRace() != other.isRace() || (isFault != other.isFault && (isStricter() || other.isStricter()))) {
                return false;
            }
            // What ends a session early is the cause of its not ending.
            boolean endsIt = seen.session().equals(other.seen.session())
                    && seen.rule().equals(Divergence.FAILS)
                    && seen.expected().isEmpty()
                    && !other.isDivergence();
            return isOneEdit
                    || endsIt
                    || (blame.isPresent()
                            && other.blame
                                    .filter(theirs -> isOne(blame.get(), theirs))
                                    .isPresent());
        }

        private static boolean isOne(Suspects.Blame one, Suspects.Blame other) {
            return one.edit() == other.edit()
                    && (one.basis() == Suspects.Basis.WORD) == (other.basis() == Suspects.Basis.WORD);
        }
    }

    /** The faults come first. */
    static List<Cause> of(List<Effect> all, boolean isOneEdit) {
        List<Effect> left = new ArrayList<>(all);
        // A judge says more than a difference does, and a bug that has a name says most.
        left.sort(comparing((Effect effect) -> !effect.isFault)
                .thenComparing(Effect::isDivergence)
                .thenComparing(effect -> KnownBug.explaining(effect.seen).isEmpty())
                .thenComparing(effect -> effect.seen.rule().severity()));
        List<Cause> causes = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Effect> joined = new ArrayList<>(List.of(left.remove(0)));
            for (int i = 0; i < joined.size(); i++) {
                Effect known = joined.get(i);
                Predicate<Effect> belongs =
                        other -> known.sharesCauseWith(other, isOneEdit) || other.sharesCauseWith(known, isOneEdit);
                left.stream().filter(belongs).forEach(joined::add);
                left.removeIf(belongs);
            }
            causes.add(new Cause(joined));
        }
        return causes;
    }

    /** Of a race, it is the side that the most of its reports have. */
    Effect first() {
        Effect first = effects.get(0);
        ToLongFunction<Effect> votes = effect -> effects.stream()
                .filter(other -> other.blame.equals(effect.blame))
                .count();
        return first.isRace() ? effects.stream().max(comparingLong(votes)).orElse(first) : first;
    }

    /**
     * It has no line and no value in it, so it stays the same in the next version of a series. That of a change covers
     * all that programs see of it, so that accepting it does not accept more later.
     */
    String id() {
        Effect first = first();
        String what = !first.isFault
                ? effects.stream()
                        .map(effect -> effect.seen.identity())
                        .distinct()
                        .sorted()
                        .collect(joining("\n"))
                : first.isRace()
                        ? first.seen.finding().kind()
                        : first.seen.identity() + "\n" + first.seen.finding().kind();
        return idOf(first.seen.rule(), what);
    }

    static String idOf(Rule rule, String what) {
        return rule + "-" + Digest.of(what).substring(0, ID_DIGITS);
    }

    /** One of each further identity. */
    List<Finding> others() {
        Set<String> told = new HashSet<>(Set.of(first().seen.identity()));
        return effects.stream()
                .map(Effect::seen)
                .filter(each -> told.add(each.identity()))
                .map(Sighting::finding)
                .toList();
    }
}
