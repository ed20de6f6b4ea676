package c55.search;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.toUnmodifiableSet;

import c55.calls.Step;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.Mutator;
import c55.search.suite.Parent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Chooses the sessions to play next, from those that have reached something new. */
public final class Fuzzer {
    private final Random random;
    private final Mutator mutator;
    private final Predicate<Played> wanted;
    private final Map<List<Object>, List<Parent>> corpus = new HashMap<>();
    private final Map<List<Object>, Frontier> frontiers = new HashMap<>();
    private final Set<Step> keptSteps = new HashSet<>();
    private final BitSet reached = new BitSet();
    private final Detours detours = new Detours();
    private boolean guided = true;

    /**
     * @param disturbs whether sessions get failures, schedules and departures
     * @param wanted says which sessions may be kept
     */
    public Fuzzer(long seed, boolean disturbs, Predicate<Played> wanted) {
        random = new Random(new SplittableRandom(seed).nextLong());
        mutator = new Mutator(random, disturbs);
        this.wanted = wanted;
    }

    /** Keeps one session in ten by chance instead, and chooses among them by chance, which shows what the guidance is worth. */
    public void blind() {
        guided = false;
    }

    public Detours detours() {
        return detours;
    }

    public List<Case> next(Case board, int count) {
        List<Parent> kept = corpus.getOrDefault(graphOf(board), List.of());
        Frontier frontier = frontierOf(board);
        Supplier<Parent> parents = frontier.isEmpty() ? () -> recent(kept) : frontier.parents(random);
        return Stream.generate(() -> kept.isEmpty() || random.nextInt(4) == 0
                        ? mutator.mutated(board, mutator.fresh(board), Parent.NONE)
                        : mutator.mutated(board, parents.get(), recent(kept)))
                .filter(session -> detours.lets(session, random))
                .limit(count)
                .toList();
    }

    private Frontier frontierOf(Case board) {
        return frontiers.computeIfAbsent(graphOf(board), unused -> new Frontier());
    }

    /** Boards with the same entities share their sessions. */
    private static List<Object> graphOf(Case board) {
        return List.of(board.input(), board.soc().wiredAsRzv2h());
    }

    /** The later ones have been mutated less often. */
    private Parent recent(List<Parent> kept) {
        return kept.get(Math.max(random.nextInt(kept.size()), random.nextInt(kept.size())));
    }

    /** Returns whether it keeps the session. One that spoils its guest is never kept, since its offspring would too. */
    public boolean take(Played played) {
        List<Step.Call> calls = played.session().script().calls();
        for (int turn = 1; turn < played.turns().size(); turn++) {
            mutator.learn(calls.get(turn - 1).ioctl(), played.turns().get(turn).functions);
        }
        detours.learn(played);
        if (played.spoiled() || !wanted.test(played)) {
            return false;
        }
        int before = reached.cardinality();
        reached.or(played.features());
        boolean keeps = guided ? reached.cardinality() > before : random.nextInt(10) == 0;
        List<Step> body = played.session().body();
        Parent parent = new Parent(
                body, body.stream().filter(not(keptSteps::contains)).collect(toUnmodifiableSet()));
        if (guided) {
            frontierOf(played.session()).add(parent, played.features());
        }
        if (keeps) {
            keptSteps.addAll(body);
            corpus.computeIfAbsent(graphOf(played.session()), unused -> new ArrayList<>())
                    .add(parent);
        }
        return keeps;
    }

    /** How many edges and states have been reached. */
    public int features() {
        return reached.cardinality();
    }
}
