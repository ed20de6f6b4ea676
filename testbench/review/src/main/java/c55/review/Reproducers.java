package c55.review;

import c55.calls.Script;
import c55.calls.Step;
import c55.review.judging.Direction;
import c55.review.judging.Divergence;
import c55.review.judging.ThreeWays;
import c55.search.Confirmation;
import c55.search.play.Guests;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the fewest calls that show each of a patch's causes, and the buffers that they give. */
final class Reproducers {
    /** {@code buffers} are there if a picture or statistics have changed. */
    record Shown(Sighting seen, Optional<BufferContrast> buffers) {}

    private final Guests parent;
    private final Guests patched;

    Reproducers(Guests parent, Guests patched) {
        this.parent = parent;
        this.patched = patched;
    }

    /** The calls up to a changed answer, which need no try. The last says what the parent answered. */
    static Case cut(Sighting found) {
        Script script = found.session().script();
        if (found.expected().isEmpty()) {
            return found.session();
        }
        List<Step> steps = new ArrayList<>(script.steps().subList(0, script.lineOf(found.turn() - 1) - 1));
        steps.set(steps.size() - 1, ((Step.Call) steps.get(steps.size() - 1)).expecting(found.expected()));
        return found.session().playing(steps);
    }

    /** It runs on the caller's thread. */
    Shown of(Cause cause, int tries, boolean withBuffers) {
        Cause.Effect first = cause.first();
        Sighting shortest = tries == 0 ? first.seen() : shrunk(first, tries);
        Optional<Sighting> picture = Stream.concat(
                        Stream.of(shortest), cause.effects().stream().map(Cause.Effect::seen))
                .filter(each -> withBuffers && each.rule().equals(Divergence.BUFFER))
                .findFirst();
        return new Shown(shortest, picture.map(Reproducers::cut).flatMap(session -> parent.lastBuffer(session)
                .flatMap(before -> patched.lastBuffer(session).map(after -> BufferContrast.of(before, after)))));
    }

    private Sighting shrunk(Cause.Effect effect, int tries) {
        Sighting found = effect.seen();
        if (found.session().command().isPresent() || found.session().kind() == Case.Kind.NEW_BLOCK) {
            return found;
        }
        if (!Divergence.RULES.contains(found.rule())) {
            return Confirmation.of(found, patched, tries).orElse(found);
        }
        return Confirmation.of(
                        found, 2 * tries, (session, player) -> ThreeWays.of(
                                        player.apply(parent, session),
                                        player.apply(patched, session),
                                        patched.workers.scene)
                                .stream()
                                .filter(each -> (each.direction() == Direction.AWAY) == effect.isFault()
                                        && each.direction() != Direction.TOWARDS)
                                .map(Divergence::sighting)
                                .filter(each -> each.identity().equals(found.identity()))
                                .findFirst())
                .orElse(found);
    }
}
