package c55.vectors.set;

import java.util.SortedMap;

/**
 * Everything that a generated vector is made from.
 *
 * @param seed gives the input's noise and the tables' contents
 * @param knobs those that differ from their usual values
 */
public record Stimulus(String block, boolean statedOnly, long seed, int input, SortedMap<String, Integer> knobs) {}
