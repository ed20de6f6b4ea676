package c55.search;

import static java.util.Comparator.comparing;

import c55.linux.DriverCode;
import c55.linux.Note;
import c55.linux.Transcript;
import c55.search.play.Played;
import c55.search.suite.RaceScene;
import c55.testbench.check.SourceLine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Turns a survey of a scene into sessions that hold its threads. */
final class Schedules {
    /** Points count as one if so many of the driver's innermost lines are the same. */
    private static final int LINES = 3;

    private record Place(RaceScene.Point point, List<SourceLine> stack, boolean ofFirst, boolean afterLock) {}

    private final RaceScene scene;
    private final List<Place> places;
    private final List<Attempt> suspects = new ArrayList<>();

    Schedules(RaceScene scene, Played survey) {
        this.scene = scene;
        Map<List<Object>, Place> distinct = new LinkedHashMap<>();
        for (int turn = 0; turn < survey.turns().size(); turn++) {
            List<Transcript.Mark> sides = survey.turns().get(turn).marks().stream()
                    .filter(mark -> mark.note().kind().equals("suspect"))
                    .toList();
            for (int side = 0; side < sides.size() / 2 * 2; side++) {
                suspect(sides.get(side), sides.get(side ^ 1), turn);
            }
            for (Transcript.Mark mark : survey.turns().get(turn).marks()) {
                if (mark.note().kind().equals("point")) {
                    boolean inKernel = mark.note().isSet("in_kernel");
                    boolean ofFirst = inKernel == scene.holdsKernel() && turn == scene.firstTurn();
                    boolean afterLock = mark.note().isSet("first");
                    List<SourceLine> stack =
                            mark.stack().stream().filter(DriverCode::isDrivers).toList();
                    // Each call of a register helper is much like the last in the same function.
                    List<?> where = DriverCode.guilty(stack)
                            .filter(line -> !line.equals(stack.get(0)))
                            .<List<?>>map(line -> List.of(stack.get(0), line.function()))
                            .orElse(stack.stream().limit(LINES).toList());
                    distinct.putIfAbsent(
                            List.of(where, ofFirst, afterLock),
                            new Place(
                                    new RaceScene.Point(
                                            mark.function(), mark.note().integer("nth"), inKernel),
                                    stack,
                                    ofFirst,
                                    afterLock));
                }
            }
        }
        places = List.copyOf(distinct.values());
    }

    /** The board tells of the two sides of a possible data race in turn. */
    private void suspect(Transcript.Mark side, Transcript.Mark other, int turn) {
        Note note = side.note();
        if (note.isSet("nth")
                && !note.isSet("in_irq")
                && note.isSet("in_kernel") == scene.holdsKernel()
                && turn - note.integer("ago") == scene.firstTurn()) {
            List<SourceLine> both = Stream.concat(side.stack().stream(), other.stack().stream())
                    .filter(DriverCode::isDrivers)
                    .toList();
            suspects.add(attempt(List.of(new Place(
                    new RaceScene.Point(side.function(), note.integer("nth"), scene.holdsKernel()),
                    both,
                    true,
                    true))));
        }
    }

    /** Holds after which the first thread touches what another did with no lock in common. Each has both their stacks. */
    List<Attempt> suspects() {
        return suspects;
    }

    /** Each hold of the first thread. Those that can witness a data race come first. */
    List<Attempt> singles() {
        return Stream.concat(
                        places.stream()
                                .filter(Place::ofFirst)
                                .sorted(comparing(place -> !place.afterLock()))
                                .map(place -> attempt(List.of(place))),
                        suspects.stream())
                .toList();
    }

    /** Two or three holds, of which the first is the first thread's. */
    Optional<Attempt> drawn(Random random) {
        List<Place> firsts = places.stream().filter(Place::ofFirst).toList();
        if (firsts.isEmpty()) {
            return Optional.empty();
        }
        List<Place> holds = new ArrayList<>(List.of(firsts.get(random.nextInt(firsts.size()))));
        random.ints(1 + random.nextInt(2), 0, places.size()).forEach(i -> holds.add(places.get(i)));
        return Optional.of(attempt(holds));
    }

    private Attempt attempt(List<Place> holds) {
        return new Attempt(
                scene.holding(holds.stream().map(Place::point).toList()),
                holds.get(0).point().function(),
                holds.get(0).stack());
    }
}
