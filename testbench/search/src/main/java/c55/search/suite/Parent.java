package c55.search.suite;

import c55.calls.Step;
import java.util.List;
import java.util.Set;

/**
 * A session to make others from.
 *
 * @param novel its steps that no kept session had before, which are the likely cause of what it reached
 */
public record Parent(List<Step> body, Set<Step> novel) {
    public static final Parent NONE = new Parent(List.of(), Set.of());
}
