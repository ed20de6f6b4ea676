package c55.review.judging;

import c55.search.play.Sighting;
import c55.testbench.check.Fidelity;
import c55.testbench.check.Rule;
import c55.testbench.check.Trait;
import java.util.List;
import java.util.Optional;

/**
 * One way in which programs see a patch differ from its parent.
 *
 * @param follows the trait of the rules whose cure would explain it, if there is one
 * @param fields the register fields that cause it
 */
public record Divergence(Direction direction, Sighting sighting, Optional<Trait> follows, List<String> fields) {
    public static final Rule FAILS = Rule.error(
                    "call-fails",
                    Fidelity.INFERRED,
                    "a program that worked before the patch no longer does",
                    "find why the call is refused, or never returns")
            .with(Trait.PLACELESS);
    public static final Rule ANSWER = Rule.warning(
                    "answer-changed",
                    Fidelity.INFERRED,
                    "programs get another answer than before the patch",
                    "if that is meant, say so in the commit message, and use --accept")
            .with(Trait.PLACELESS);
    public static final Rule BUFFER = Rule.warning(
                    "buffer-changed",
                    Fidelity.INFERRED,
                    "programs get another picture or other statistics than before the patch",
                    "look at both in the report; if that is meant, use --accept")
            .with(Trait.PLACELESS);
    public static final List<Rule> RULES = List.of(FAILS, ANSWER, BUFFER);

    Divergence(Direction direction, Sighting sighting) {
        this(direction, sighting, Optional.empty(), List.of());
    }
}
