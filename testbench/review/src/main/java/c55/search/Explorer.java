package c55.search;

import static java.util.Comparator.comparingInt;

import c55.linux.GuestBoard;
import c55.linux.build.Flavour;
import c55.linux.build.TestedDriver;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.suite.Cameras;
import c55.search.suite.Case;
import c55.search.suite.Departures;
import c55.search.suite.FailureScene;
import c55.search.suite.Mutator;
import c55.search.suite.RaceScene;
import c55.testbench.check.SourceLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The failures, departures and schedules that have been tried on one kernel. No session is played twice. */
public final class Explorer {
    /** Hears how it is going. */
    public interface Listener {
        void step(String what);

        void played(int done, int sessions);
    }

    private static final int FOCUSED_SUSPECTS = 64;
    private static final int FOCUSED_HOLDS = 72;
    private static final int FOCUSED_SCHEDULES = 24;
    private static final int SCHEDULES = 2000;
    private static final int FUZZED_BATCHES = 2;

    private final Guests guests;
    /** All the names in the drivers' source. */
    final Set<String> words;

    private final Map<String, GuestBoard> rare;
    private final Listener listener;
    private final Map<Case, Played> played = new LinkedHashMap<>();
    private final Map<String, List<Attempt>> sweeps = new LinkedHashMap<>();
    private final Map<String, Schedules> schedules = new LinkedHashMap<>();
    private final Map<Case, Attempt> attempts = new HashMap<>();

    /** {@code rare} are boards that only this patch needs, by their names. */
    public Explorer(Guests guests, Set<String> words, Map<String, GuestBoard> rare, Listener listener) {
        this.rare = rare;
        this.guests = guests;
        this.words = words;
        this.listener = listener;
    }

    List<Played> play(Stream<Case> wanted) {
        List<Case> sessions = wanted.distinct().toList();
        List<Case> fresh = sessions.stream()
                .filter(session -> !played.containsKey(session))
                .toList();
        guests.play(fresh, done -> listener.played(done, fresh.size()))
                .forEach(each -> played.put(each.session(), each));
        return sessions.stream().map(played::get).filter(Objects::nonNull).toList();
    }

    List<Played> attempt(Stream<Attempt> wanted) {
        List<Attempt> all = wanted.toList();
        all.forEach(each -> attempts.put(each.session(), each));
        return play(all.stream().map(Attempt::session));
    }

    Stream<Attempt> sweep() {
        if (sweeps.isEmpty()) {
            List<FailureScene> scenes = new ArrayList<>(FailureScene.all());
            rare.forEach((name, board) -> scenes.addAll(FailureScene.on(name, board)));
            List<Played> surveys = play(scenes.stream().map(FailureScene::survey));
            Map<List<Object>, Integer> tried = new HashMap<>();
            IntStream.range(0, surveys.size())
                    .forEach(i -> sweeps.put(scenes.get(i).name(), Sweep.of(scenes.get(i), surveys.get(i), tried)));
        }
        return sweeps.values().stream().flatMap(List::stream);
    }

    private List<Schedules> schedules(List<RaceScene> scenes) {
        List<Played> surveys = play(scenes.stream().map(RaceScene::survey));
        return IntStream.range(0, surveys.size())
                .mapToObj(i -> schedules.computeIfAbsent(
                        scenes.get(i).name(), unused -> new Schedules(scenes.get(i), surveys.get(i))))
                .toList();
    }

    /** Fails each call that is in the focus or leads to it. */
    public List<Played> failures(Focus focus) {
        listener.step("failing each call in turn");
        boolean streams = sweep().findAny().isPresent()
                && FailureScene.all().stream()
                        .map(scene -> played.get(scene.survey()))
                        .anyMatch(survey -> survey != null
                                && survey.ran(
                                        name -> focus.touched().contains(name) && name.matches(".*(isr|stream).*")));
        return attempt(sweep().filter(
                        each -> each.stack().isEmpty() ? !focus.isNarrow() || streams : focus.leadsTo(each.stack())));
    }

    /** Takes drivers, processes and the system away, if the focus has a part in that. */
    public List<Played> departures(Focus focus) {
        boolean wanted = !focus.isNarrow()
                || !rare.isEmpty()
                || Stream.concat(focus.touched().stream(), focus.callers().stream())
                        .anyMatch(name ->
                                name.matches(".*(probe|remove|suspend|resume|regist|bound|complete|stop_streaming).*"));
        if (wanted) {
            listener.step("unbinding, killing and suspending");
        }
        return wanted
                ? play(Stream.concat(Stream.of(GuestBoard.SENSOR, GuestBoard.MEMORY), rare.values().stream())
                        .flatMap(board -> Departures.on(board).stream()))
                : List.of();
    }

    private Stream<RaceScene> raceScenes() {
        return Stream.concat(
                RaceScene.all().stream(),
                rare.values().stream()
                        .filter(Cameras.BOARDS::contains)
                        .flatMap(board -> RaceScene.ofCamera(board).stream()));
    }

    private List<Schedules> scenesOf(Focus focus) {
        List<RaceScene> all =
                guests.built.kernel().flavour() == Flavour.DEBUG ? raceScenes().toList() : List.of();
        play(all.stream().map(RaceScene::survey));
        return schedules(all.stream()
                .filter(scene -> !focus.isNarrow() || overlaps(scene, focus))
                .toList());
    }

    /** Tries the holds that could witness a data race in the focus. */
    public List<Played> dataRaces(Focus focus) {
        listener.step("looking for data races");
        return attempt(inTurn(
                scenesOf(focus),
                scene -> scene.suspects().stream().filter(each -> focus.distance(each.stack()) <= 1),
                focus,
                FOCUSED_SUSPECTS));
    }

    /** Tries each single hold and then some with more, or as many of those nearest to the focus as there is time for. */
    public List<Played> races(Focus focus) {
        listener.step("trying schedules");
        List<Schedules> scenes = scenesOf(focus);
        Random random = new Random(0);
        Stream<Attempt> drawn = IntStream.range(
                        0, scenes.isEmpty() ? 0 : focus.isNarrow() ? FOCUSED_SCHEDULES : SCHEDULES)
                .mapToObj(i -> scenes.get(i % scenes.size()).drawn(random))
                .flatMap(Optional::stream);
        return attempt(Stream.concat(inTurn(scenes, scene -> scene.singles().stream(), focus, FOCUSED_HOLDS), drawn));
    }

    /** The scenes take turns, so that each has its likeliest holds tried. */
    private static Stream<Attempt> inTurn(
            List<Schedules> scenes, Function<Schedules, Stream<Attempt>> holds, Focus focus, int most) {
        Map<Attempt, Integer> rank = new LinkedHashMap<>();
        for (Schedules scene : scenes) {
            Set<Case> sessions = new HashSet<>();
            List<Attempt> nearest = holds.apply(scene)
                    .sorted(comparingInt(each -> focus.distance(each.stack())))
                    .filter(each -> sessions.add(each.session()))
                    .toList();
            IntStream.range(0, nearest.size())
                    .forEach(i -> rank.put(
                            nearest.get(i),
                            i + 8 * focus.distance(nearest.get(i).stack())));
        }
        return rank.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(focus.isNarrow() ? most : Long.MAX_VALUE)
                .map(Map.Entry::getKey);
    }

    /** Whether a touched function runs while the scene's calls overlap. */
    private boolean overlaps(RaceScene scene, Focus focus) {
        Played survey = played.get(scene.survey());
        if (survey == null) {
            return false;
        }
        // A driver that only some scenes have is small enough to be tried as a whole.
        List<String> wholes = focus.drivers()
                .filter(driver -> GuestBoard.of(driver).equals(scene.board()) && driver != TestedDriver.MALI_C55)
                .map(driver -> driver.prefix)
                .toList();
        return survey.turns().stream()
                .flatMap(turn -> turn.marks().stream())
                .flatMap(mark -> Stream.concat(
                        Stream.of(mark.function()), mark.stack().stream().map(SourceLine::function)))
                .anyMatch(name ->
                        focus.touched().contains(name) || wholes.stream().anyMatch(name::contains));
    }

    /** A short run of the fuzzer, which keeps only the sessions that run a touched function. */
    public List<Played> fuzz(Focus focus) {
        listener.step("fuzzing the changed functions");
        Fuzzer fuzzer = new Fuzzer(
                0,
                false,
                each -> each.ran(name -> !focus.isNarrow() || focus.touched().contains(name)));
        Case board = Mutator.empty(focus.drivers()
                .reduce((first, last) -> last)
                .map(GuestBoard::of)
                .orElse(GuestBoard.SENSOR));
        List<Played> all = new ArrayList<>();
        for (int batch = 0; batch < FUZZED_BATCHES; batch++) {
            List<Played> results = play(fuzzer.next(board, Guests.BATCH).stream());
            results.forEach(fuzzer::take);
            all.addAll(results);
        }
        return all;
    }

    /** Those that it has played so far. */
    public Stream<Played> results() {
        return played.values().stream();
    }

    Optional<Attempt> attemptOf(Case session) {
        return Optional.ofNullable(attempts.get(session));
    }

    /** Each single hold of a scene. */
    Stream<Attempt> holdsOf(String scene) {
        return schedules(raceScenes().filter(each -> each.name().equals(scene)).toList()).stream()
                .flatMap(each -> each.singles().stream());
    }
}
