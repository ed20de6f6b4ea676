package c55.search;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.Mutator;
import c55.search.suite.Neighbours;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses the sessions to play next, from those that have reached something new. */
public final class Fuzzer {
    private final Random random;
    private final Mutator mutator;
    private final Predicate<Played> wanted;
    private final Map<List<Object>, List<List<Step>>> corpus = new HashMap<>();
    private final BitSet reached = new BitSet();
    private final Detours detours = new Detours();
    private final Neighbours neighbours;
    private final Map<List<Object>, Deque<List<Step>>> followUps = new HashMap<>();
    private final Set<Outcome> outcomes = new HashSet<>();
    private boolean guided = true;
    private boolean followsUp;

    /** What a call did, as far as can be told without its own edges. */
    private record Outcome(Ioctl ioctl, String entity, int pad, int nth, Set<String> functions, int errno) {}

    /**
     * @param disturbs whether sessions get failures, schedules and departures
     * @param wanted says which sessions may be kept
     */
    public Fuzzer(long seed, boolean disturbs, Predicate<Played> wanted) {
        random = new Random(new SplittableRandom(seed).nextLong());
        mutator = new Mutator(random, disturbs);
        neighbours = new Neighbours(random);
        this.wanted = wanted;
    }

    /** Keeps one session in ten by chance instead, and follows up calls by chance, which shows what the guidance is worth. */
    public void blind() {
        guided = false;
    }

    /** Spends up to half of the sessions on the neighbours of calls that did something new. A short search has no time for that. */
    public void followUp() {
        followsUp = true;
    }

    public Detours detours() {
        return detours;
    }

    public List<Case> next(Case board, int count) {
        List<List<Step>> kept = corpus.getOrDefault(graphOf(board), List.of());
        Deque<List<Step>> waiting = followUpsOf(board);
        return Stream.generate(() -> !waiting.isEmpty() && random.nextBoolean()
                        ? board.around(waiting.remove())
                        : mutant(board, kept))
                .filter(session -> detours.lets(session, random))
                .limit(count)
                .toList();
    }

    private Case mutant(Case board, List<List<Step>> kept) {
        return kept.isEmpty() || random.nextInt(4) == 0
                ? mutator.mutated(board, mutator.fresh(board), List.of())
                : mutator.mutated(board, recent(kept), recent(kept));
    }

    private Deque<List<Step>> followUpsOf(Case board) {
        return followUps.computeIfAbsent(graphOf(board), unused -> new ArrayDeque<>());
    }

    /** Boards with the same entities share their sessions. */
    private static List<Object> graphOf(Case board) {
        return List.of(board.input(), board.board().soc().wiredAsRzv2h());
    }

    /** The later ones have been mutated less often. */
    private List<Step> recent(List<List<Step>> kept) {
        return kept.get(Math.max(random.nextInt(kept.size()), random.nextInt(kept.size())));
    }

    /** Returns whether it keeps the session. One that spoils its guest is never kept, since its offspring would too. */
    public boolean take(Played played) {
        List<Step.Call> calls = played.session().script().calls();
        for (int turn = 1; turn < played.turns().size(); turn++) {
            mutator.learn(calls.get(turn - 1).ioctl(), played.turns().get(turn).functions());
        }
        detours.learn(played);
        if (played.spoiled() || !wanted.test(played)) {
            return false;
        }
        int before = reached.cardinality();
        reached.or(played.features());
        boolean keeps = guided ? reached.cardinality() > before : random.nextInt(10) == 0;
        List<Step> body = played.session().body();
        if (keeps && followsUp) {
            followUpsOf(played.session()).addAll(neighbours.of(body, novelCalls(played, calls)));
        }
        // A long follow-up would be cut short by every mutation.
        if (keeps && (!followsUp || body.size() <= Mutator.MOST_STEPS)) {
            corpus.computeIfAbsent(graphOf(played.session()), unused -> new ArrayList<>())
                    .add(body);
        }
        return keeps;
    }

    /** Those that are the likely cause of what a session reached. */
    private Set<Step> novelCalls(Played played, List<Step.Call> calls) {
        Set<Step> novel = new HashSet<>();
        for (int i = 1; i < played.turns().size(); i++) {
            Step.Call call = calls.get(i - 1);
            Played.Turn turn = played.turns().get(i);
            Outcome outcome = new Outcome(
                    call.ioctl(),
                    call.ioctl() == Ioctl.FAIL
                            ? call.entity() + played.session().input()
                            : call.entity(),
                    call.number("pad"),
                    call.number("nth"),
                    Set.copyOf(turn.functions()),
                    turn.answered().map(Answer::errno).orElse(0));
            if (guided ? outcomes.add(outcome) : random.nextInt(20) == 0) {
                novel.add(call);
            }
        }
        return novel;
    }

    /** How many edges and states have been reached. */
    public int features() {
        return reached.cardinality();
    }
}
