package c55.vectors.set;

import static c55.regmap.C55.METERING_HIST_AEXP;
import static c55.regmap.C55.METERING_IHIST;
import static c55.regmap.C55.TOP;
import static java.util.Objects.requireNonNull;

import c55.io.Names;
import c55.regmap.C55.HistogramBlock;
import c55.regmap.Field;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.regmap.Stage;
import c55.regmap.route.FrameRoute;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Which of our own arithmetic an output rests on, given the bank of its frame. docs/fidelity.md has the labels. */
final class Basis {
    private Basis() {}

    /** The chosen stages up to and including one. Black level is an exact subtraction. */
    static List<String> through(Stage last, FrameRoute route) {
        return Stage.ALL.stream()
                .filter(stage -> stage.compareTo(last) <= 0 && stage != Stage.BLACK_LEVEL && route.runs(stage))
                .map(Stage::toString)
                .toList();
    }

    static List<String> ofStage(String name, FrameRoute route) {
        Optional<Stage> stage =
                Names.find(name.equals("input") ? Stage.TEST_PATTERN.name() : name, Stage.ALL, Stage::name);
        return stage.map(found -> through(found, route)).orElseGet(() -> ofPipe(route));
    }

    static List<String> ofPlane(Plane plane, FrameRoute route) {
        boolean raw = route.feed(plane.pipe()) == FrameRoute.Feed.BYPASS;
        return raw ? through(Stage.TEST_PATTERN, route) : ofPipe(route);
    }

    static List<String> ofStats(RegisterImage bank, FrameRoute route) {
        Map<String, Field> engines = new TreeMap<>(Map.of(
                "5-bin scaling", TOP.ae5BinHistDisable, "AWB averaging", TOP.awbDisable, "AF filter", TOP.afDisable));
        List<String> chosen = new ArrayList<>(through(bank.isSet(TOP.awbDisable) ? Stage.IRIDIX : Stage.CNR, route));
        engines.keySet().stream()
                .filter(name -> !bank.isSet(requireNonNull(engines.get(name))))
                .forEach(chosen::add);
        for (HistogramBlock block : List.of(METERING_HIST_AEXP, METERING_IHIST)) {
            boolean on = !bank.isSet(block.equals(METERING_IHIST) ? TOP.ihistDisable : TOP.aexpHistDisable);
            if (on
                    && !(divides(bank.get(block.nodesUsedHoriz), bank.get(TOP.activeWidth))
                            && divides(bank.get(block.nodesUsedVert), bank.get(TOP.activeHeight)))) {
                chosen.add("zone bounds");
            }
            if (on && (bank.isSet(block.scaleBottom) || bank.isSet(block.scaleTop))) {
                chosen.add("histogram scales");
            }
        }
        return chosen.stream().distinct().toList();
    }

    private static boolean divides(int zones, int length) {
        return zones > 0 && length % zones == 0;
    }

    private static List<String> ofPipe(FrameRoute route) {
        return Stream.concat(
                        through(Stage.ALL.get(Stage.ALL.size() - 1), route).stream(),
                        Stream.of("rounding in the output pipe"))
                .toList();
    }
}
