package c55.review.judging;

import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Key;
import c55.calls.Step;
import c55.calls.Vocabulary;
import c55.driver.graph.Node;
import c55.driver.v4l2.Quirk;
import c55.judges.compare.PortOpinion;
import c55.linux.PortVocabulary;
import c55.model.soc.FrameSource;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import c55.testbench.check.Evidence;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.Trait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges each answer and buffer that a patch changes in one session. The third opinion is that of the port, which does what the documents promise. */
public final class ThreeWays {
    private static final String BYTES = "crc32";
    private static final Set<String> SEQUENCES = Set.of("sequence", "frame_sequence");
    private static final int MOST_FIELDS = 2;

    private final Played parent;
    private final Played patched;
    private final Case session;
    private final Supplier<List<Played.Turn>> asksPort;
    private final SessionSoFar soFar = new SessionSoFar();
    private final List<Integer> rounds;
    private final Streams parents;
    private final Streams patcheds;
    private @Nullable List<Played.Turn> port;
    private @Nullable Streams ports;

    private ThreeWays(Played parent, Played patched, Supplier<List<Played.Turn>> port) {
        this.parent = parent;
        this.patched = patched;
        asksPort = port;
        session = patched.session();
        rounds = session.roundsOfTurns();
        parents = new Streams(session, parent.turns());
        patcheds = new Streams(session, patched.turns());
    }

    /** The first of each kind and direction. The port is played only if something differs. */
    public static List<Divergence> of(Played parent, Played patched, FrameSource scene) {
        Case session = patched.session();
        return of(
                parent,
                patched,
                () -> PortOpinion.of(session.rounds(), session.board(), scene, Quirk.DOCUMENTED).turns.stream()
                        .map(Played.Turn::of)
                        .toList());
    }

    public static List<Divergence> of(Played parent, Played patched, Supplier<List<Played.Turn>> port) {
        Case.Kind kind = patched.session().kind();
        if (!kind.keepsAnswers() && kind != Case.Kind.DOUBTFUL) {
            return List.of();
        }
        Map<List<Object>, Divergence> found = new LinkedHashMap<>();
        new ThreeWays(parent, patched, port)
                .all()
                .forEach(each -> found.putIfAbsent(List.of(each.sighting().identity(), each.direction()), each));
        return List.copyOf(found.values());
    }

    private List<Divergence> all() {
        List<Divergence> found = new ArrayList<>();
        List<Step.Call> calls = session.script().calls();
        List<Answer> before = parent.answers();
        List<Answer> after = patched.answers();
        for (int turn = 1; turn <= Math.min(before.size(), after.size()); turn++) {
            if (!rounds.get(turn).equals(rounds.get(turn - 1))) {
                soFar.nextRound();
            }
            Step.Call call = calls.get(turn - 1);
            Answer was = before.get(turn - 1);
            Answer now = after.get(turn - 1);
            List<Divergence> own = was.equals(now) || soFar.onlyFollows(call)
                    ? List.of()
                    : new InCall(turn, soFar.asked(call), was, now).all();
            soFar.take(call, was, now, own.stream().map(Divergence::direction).max(naturalOrder()));
            found.addAll(own);
        }
        ending().ifPresent(found::add);
        return found;
    }

    /** v4l2-compliance fails if any one of its tests does, and those are findings. */
    private Optional<Divergence> ending() {
        if (parent.end().status() != 0
                || patched.end().status() == 0
                || !session.kind().keepsAnswers()) {
            return Optional.empty();
        }
        String title = patched.endedWell()
                ? "'" + session.name() + "' now exits with " + patched.end().status()
                : "the session '" + session.name() + "' no longer ends: "
                        + patched.end().failure();
        List<Evidence.Remark> output = patched.end().output().stream()
                .map(line -> new Evidence.Remark("| " + line))
                .toList();
        Finding finding = new Finding(
                Divergence.FAILS,
                session.name(),
                title,
                Evidence.NONE.inTurn(patched.answers().size() + 1, output));
        return Optional.of(new Divergence(Direction.AWAY, new Sighting(session, finding)));
    }

    private List<Played.Turn> port() {
        port = port == null ? asksPort.get() : port;
        return port;
    }

    private Streams ports() {
        ports = ports == null ? new Streams(session, port()) : ports;
        return ports;
    }

    /** The differences in the answer to one call. */
    private final class InCall {
        private final int turn;
        private final Asked asked;
        private final Answer before;
        private final Answer after;
        private final List<Key> keys;

        InCall(int turn, Asked asked, Answer before, Answer after) {
            this.turn = turn;
            this.asked = asked;
            this.before = before;
            this.after = after;
            keys = asked.call().ioctl().signature().results();
        }

        /** A buffer's bytes, its sequence number and the rest of an answer may each have another cause. */
        List<Divergence> all() {
            if (Promises.isAddition(asked, before, after)) {
                return List.of();
            }
            if (before.failed() || after.failed()) {
                return List.of(error());
            }
            if (Promises.isList(asked.call().ioctl())
                    || before.values().size() != after.values().size()) {
                return List.of(list());
            }
            List<Divergence> found = new ArrayList<>();
            Map<Boolean, List<Integer>> differing = IntStream.range(
                            0, before.values().size())
                    .filter(i -> !before.values().get(i).equals(after.values().get(i)))
                    .boxed()
                    .collect(Collectors.partitioningBy(i -> SEQUENCES.contains(keyAt(i).name())));
            differing.forEach((isSequence, places) -> members(
                            places.stream()
                                    .filter(i -> !keyAt(i).name().equals(BYTES))
                                    .toList(),
                            isSequence)
                    .ifPresent(found::add));
            differing.getOrDefault(false, List.of()).stream()
                    .filter(i -> keyAt(i).name().equals(BYTES))
                    .forEach(i -> found.addAll(buffer(i)));
            return found;
        }

        private Divergence error() {
            boolean wasStuck = asked.call().ioctl() == Ioctl.DQBUF && !after.failed() && parent.isStuckBy(turn + 1);
            Direction direction = wasStuck ? Direction.TOWARDS : Promises.ofError(asked, before, after, promised());
            String now = after.failed() ? "is refused with " + nameOf(after) : "now succeeds";
            String was = before.failed() ? ", and was refused with " + nameOf(before) : "";
            boolean breaks = doubted(direction) == Direction.AWAY && !before.failed();
            return divergence(
                    breaks ? Divergence.FAILS : Divergence.ANSWER,
                    direction,
                    asked.subject() + " " + nameOf(after),
                    " " + now + was,
                    before.failed() ? nameOf(before) : "success",
                    Optional.empty(),
                    List.of());
        }

        private Divergence list() {
            Key key = keys.get(keys.size() - 1);
            List<String> lost = before.values().stream()
                    .filter(value -> !after.values().contains(value))
                    .map(value -> Asked.spell(key, value))
                    .toList();
            boolean isList = Promises.isList(asked.call().ioctl());
            Direction direction = !isList
                    ? Direction.SIDEWAYS
                    : promised().filter(after::equals).isPresent() ? Direction.TOWARDS : Direction.AWAY;
            String how = !isList
                    ? " gives " + after.values().size() + " values, and gave "
                            + before.values().size()
                    : lost.isEmpty() ? " lists one entry twice" : " no longer lists " + String.join(", ", lost);
            return divergence(
                    Divergence.ANSWER,
                    direction,
                    asked.subject(),
                    how,
                    String.join(" ", expectations()),
                    Optional.empty(),
                    List.of());
        }

        private Optional<Divergence> members(List<Integer> places, boolean isSequence) {
            Map<Integer, Direction> judged = new LinkedHashMap<>();
            for (int i : places) {
                Promises.ofMember(
                                asked,
                                keyAt(i),
                                before.values().get(i),
                                after.values().get(i),
                                promisedAt(i))
                        .ifPresent(direction -> judged.put(i, direction));
            }
            // A stride and a size only follow from the sides.
            boolean resizes =
                    judged.keySet().stream().anyMatch(i -> keyAt(i).name().matches("width|height|pixelformat"));
            judged.keySet().removeIf(i -> resizes && keyAt(i).name().matches(".*(bytesperline|sizeimage)"));
            if (judged.isEmpty()) {
                return Optional.empty();
            }
            Function<Answer, String> words = answer -> judged.keySet().stream()
                    .map(i -> spell(answer, i))
                    .distinct()
                    .collect(joining(" "));
            String names = judged.keySet().stream()
                    .map(i -> keyAt(i).name())
                    .distinct()
                    .collect(joining(" "));
            String expected = judged.keySet().stream()
                    .map(i -> expectations().get(Math.min(i, expectations().size() - 1)))
                    .distinct()
                    .collect(joining(" "));
            return Optional.of(divergence(
                    Divergence.ANSWER,
                    Collections.max(judged.values()),
                    asked.subject() + " " + names,
                    " gives " + words.apply(after) + ", and gave " + words.apply(before),
                    expected,
                    Optional.of(Trait.OF_SEQUENCE_NUMBERS).filter(unused -> isSequence),
                    List.of()));
        }

        /** Each block of registers that differs is a cause of its own. With none, only the bytes can be judged. */
        private List<Divergence> buffer(int place) {
            Node node = asked.node().orElse(Node.FR);
            String what = node == Node.STATS ? " gives other statistics" : " gives another picture";
            String expected = expectations().get(place);
            Direction ofBytes =
                    Direction.of(before.values().get(place), after.values().get(place), promisedAt(place));
            Map<String, List<FieldShift>> causes = asked.node().isEmpty()
                    ? Map.of()
                    : FieldShift.upTo(
                                    turn,
                                    rounds.get(turn),
                                    node,
                                    parents,
                                    patcheds,
                                    ThreeWays.this::ports,
                                    soFar.chosenPatterns)
                            .stream()
                            .collect(groupingBy(FieldShift::cause, LinkedHashMap::new, toList()));
            if (causes.isEmpty() || ofBytes == Direction.TOWARDS) {
                boolean isOtherFrame = parent.answers().stream()
                        .anyMatch(answer -> answer.values().size() > place
                                && answer.values()
                                        .get(place)
                                        .equals(after.values().get(place)));
                return List.of(divergence(
                        Divergence.BUFFER,
                        ofBytes.freeIf(isOtherFrame || soFar.isRoundWild),
                        asked.subject(),
                        what,
                        expected,
                        Optional.of(Trait.OF_STATISTICS).filter(unused -> node == Node.STATS),
                        causes.values().stream()
                                .flatMap(List::stream)
                                .map(FieldShift::name)
                                .toList()));
            }
            List<Divergence> found = new ArrayList<>();
            causes.forEach((cause, shifts) -> {
                Direction worst = Collections.max(
                        shifts.stream().map(FieldShift::direction).toList());
                List<FieldShift> guilty = shifts.stream()
                        .filter(shift -> shift.direction() == worst)
                        .toList();
                String because = guilty.stream()
                        .limit(MOST_FIELDS)
                        .map(FieldShift::words)
                        .collect(joining("; ", ", since ", guilty.size() > MOST_FIELDS ? "; and more" : ""));
                found.add(divergence(
                        Divergence.BUFFER,
                        worst,
                        cause,
                        what + because,
                        expected,
                        Optional.empty(),
                        guilty.stream().map(FieldShift::name).toList()));
            });
            return found;
        }

        private Optional<Answer> promised() {
            return turn < port().size() ? port().get(turn).answered() : Optional.empty();
        }

        private Optional<Long> promisedAt(int place) {
            return promised().filter(answer -> place < answer.values().size()).map(answer -> answer.values()
                    .get(place));
        }

        private Key keyAt(int place) {
            return keys.get(Math.min(place, keys.size() - 1));
        }

        private String spell(Answer answer, int place) {
            Key key = keyAt(place);
            return key + "="
                    + (key.form() == Key.Form.TEXT
                            ? "'"
                                    + Vocabulary.strings(answer.values()
                                            .subList(
                                                    keys.size() - 1,
                                                    answer.values().size()))
                                    + "'"
                            : Asked.spell(key, answer.values().get(place)));
        }

        /** The parent's answer, as a file of calls spells it. */
        private List<String> expectations() {
            return List.of(
                    before.describe(asked.call().ioctl(), PortVocabulary.WORDS).split(" ", -1));
        }

        private Direction doubted(Direction direction) {
            return direction.freeIf(!session.kind().keepsAnswers());
        }

        private Divergence divergence(
                Rule rule,
                Direction direction,
                String subject,
                String how,
                String expected,
                Optional<Trait> follows,
                List<String> fields) {
            Finding finding = new Finding(rule, subject, asked.words() + how, Evidence.NONE.inTurn(turn, List.of()));
            return new Divergence(doubted(direction), new Sighting(session, finding, expected), follows, fields);
        }
    }

    private static String nameOf(Answer answer) {
        return answer.failed() ? PortVocabulary.WORDS.errorName(answer.errno()) : "success";
    }
}
