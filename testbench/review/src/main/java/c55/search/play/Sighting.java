package c55.search.play;

import c55.search.suite.Case;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.Trait;
import java.util.Set;

/**
 * A finding in a session.
 *
 * @param expected for one about a call's answer: what the parent answered, as far as that differs
 */
public record Sighting(Case session, Finding finding, String expected) {
    public Sighting(Case session, Finding finding) {
        this(session, finding, "");
    }

    public Rule rule() {
        return finding.rule();
    }

    public String identity() {
        return finding.identity();
    }

    /** All of its session's, since its turn is known only roughly. */
    public Set<String> upsets() {
        return session.upsets(Integer.MAX_VALUE);
    }

    /** Whether this one is the other again. One symptom has many causes, so the other must have all that it took to bring this about. */
    public boolean covers(Sighting other) {
        return finding.kind().equals(other.finding.kind())
                && (rule().has(Trait.PLACELESS) || finding.function().equals(other.finding.function()))
                && other.upsets().containsAll(session.upsets(turn() == 0 ? Integer.MAX_VALUE : turn() + 1));
    }

    public int turn() {
        return finding.evidence().turn();
    }
}
