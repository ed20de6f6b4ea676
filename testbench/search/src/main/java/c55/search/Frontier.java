package c55.search;

import c55.search.play.Played;
import c55.search.suite.Parent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Chooses parents by what they reach: the shortest session for an edge or a state that few sessions have reached. */
final class Frontier {
    /** States are many, and few of them lead to more code. */
    private static final int STATE_DISCOUNT = 8;

    private static final class Feature {
        Parent shortest;

        /** Sessions that reached it or were bred for it. The latter wear out an edge that only chance takes. */
        long effort;

        Feature(Parent first) {
            shortest = first;
        }
    }

    private final NavigableMap<Integer, Feature> features = new TreeMap<>();

    void add(Parent session, BitSet reached) {
        reached.stream().forEach(number -> {
            Feature feature = features.computeIfAbsent(number, unused -> new Feature(session));
            feature.effort++;
            if (session.body().size() < feature.shortest.body().size()) {
                feature.shortest = session;
            }
        });
    }

    boolean isEmpty() {
        return features.isEmpty();
    }

    /** The odds are worked out once, for a batch of sessions. */
    Supplier<Parent> parents(Random random) {
        List<Feature> all = List.copyOf(features.values());
        double[] upTo = new double[all.size()];
        double sum = 0;
        int i = 0;
        for (Map.Entry<Integer, Feature> each : features.entrySet()) {
            double effort = each.getValue().effort;
            sum += 1 / (effort * effort * (Played.isState(each.getKey()) ? STATE_DISCOUNT : 1));
            upTo[i++] = sum;
        }
        return () -> {
            int found = Arrays.binarySearch(upTo, random.nextDouble() * upTo[upTo.length - 1]);
            Feature chosen = all.get(found < 0 ? -found - 1 : found);
            chosen.effort++;
            return chosen.shortest;
        };
    }
}
