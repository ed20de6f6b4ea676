package c55.review.judging;

import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH0;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import c55.driver.graph.Node;
import c55.driver.params.KnownState;
import c55.linux.FrameSettings;
import c55.regmap.C55;
import c55.regmap.Field;
import c55.regmap.Ivc;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A register field that a patch gives another value in some frame. An empty value is the one after reset. */
record FieldShift(String name, Optional<Integer> before, Optional<Integer> after, Direction direction) {
    static final Map<String, Field> FIELDS = Stream.concat(C55.MAP.fields().stream(), Ivc.AXIRX.fields().stream())
            .collect(toMap(Field::toString, field -> field));

    /** Those that follow from a program's formats, rectangles, routes and parameters. The rest is tuning, which is the driver's choice. */
    private static final Set<String> PROMISED = promised();

    /** Those of the frames that a node's buffer may come from: the latest stream's, up to a turn. {@code chosen} are the test patterns that the session has asked for. */
    static List<FieldShift> upTo(
            int turn,
            int round,
            Node node,
            Streams parent,
            Streams patched,
            Supplier<Streams> port,
            Set<Integer> chosen) {
        List<Streams.Run> begun =
                patched.in(round).stream().filter(run -> run.turn() <= turn).toList();
        int ordinal = begun.size() - 1;
        if (begun.isEmpty() || parent.in(round).size() <= ordinal) {
            return List.of();
        }
        Streams.Run theirs = parent.in(round).get(ordinal);
        Streams.Run ours = begun.get(ordinal);
        Map<String, FieldShift> shifts = new LinkedHashMap<>();
        Stream.of(theirs, ours)
                .flatMap(run -> run.frames().values().stream())
                .filter(seen -> seen.turn() <= turn)
                .map(seen -> seen.settings().number())
                .distinct()
                .sorted()
                .forEach(frame -> {
                    for (String name : differing(theirs.at(frame), ours.at(frame), node)) {
                        Function<FrameSettings, Optional<Integer>> value = settings ->
                                Optional.ofNullable(settings.values().get(name));
                        Optional<Integer> before = value.apply(theirs.at(frame));
                        Optional<Integer> after = value.apply(ours.at(frame));
                        // The port's frames need not fall as Linux's do, so its own frame decides only between values
                        // that it has at all.
                        Set<Optional<Integer>> held = port.get().valuesOf(name, round);
                        List<Optional<Integer>> promised = held.contains(before) != held.contains(after)
                                ? List.of(held.contains(after) ? after : before)
                                : port.get().in(round).stream()
                                        .skip(ordinal)
                                        .limit(1)
                                        .map(run -> value.apply(run.at(frame)))
                                        .toList();
                        Field pattern = VIDEO_TEST_GEN_CH0.patternType;
                        boolean isDefault =
                                name.equals(pattern.toString()) && !chosen.contains(before.orElse(pattern.reset()));
                        FieldShift shift = new FieldShift(
                                name,
                                before,
                                after,
                                Direction.of(before, after, promised.stream().findFirst())
                                        .freeIf(isDefault || !PROMISED.contains(name)));
                        shifts.merge(name, shift, BinaryOperator.maxBy(comparing(FieldShift::direction)));
                    }
                });
        return List.copyOf(shifts.values());
    }

    private static List<String> differing(FrameSettings before, FrameSettings after, Node node) {
        return Stream.concat(before.values().keySet().stream(), after.values().keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(
                                before.values().get(name), after.values().get(name))
                        && concerns(name, node))
                .filter(name ->
                        !before.idle().contains(blockOf(name)) || !after.idle().contains(blockOf(name)))
                .toList();
    }

    private static boolean concerns(String name, Node node) {
        boolean ofFr = name.matches("(.*_)?fr_.*");
        boolean ofDs = name.matches("(.*_)?ds1_.*");
        boolean ofMeters = name.matches("metering_.*|white_balance_aexp.*|top\\.(ae|af|awb|aexp|ihist)_.*");
        return node == Node.STATS ? !ofFr && !ofDs : !ofMeters && !(node == Node.FR ? ofDs : ofFr);
    }

    private static String blockOf(String name) {
        return name.replaceFirst("\\..*|_mem$", "");
    }

    /** The same for the fields of one block, in either pipe. Those of the top block have nothing to do with each other. */
    String cause() {
        return (name.startsWith("top.") ? name : blockOf(name)).replaceAll("(fr|ds1)_", "");
    }

    String words() {
        Field field = FIELDS.get(name);
        if (field == null || field.length() > 1) {
            return (field == null ? "the register at " : "the table ") + name + " has other values";
        }
        return name + " is " + spell(field, after) + ", and was " + spell(field, before);
    }

    private static String spell(Field field, Optional<Integer> value) {
        int number = value.orElse(field.reset());
        return field.values().nameOf(number).orElse(Integer.toUnsignedString(number));
    }

    private static Set<String> promised() {
        List<Field> fields = new ArrayList<>(List.of(
                INPUT_PORT.hcStart0,
                INPUT_PORT.hcSize0,
                INPUT_PORT.vcStart,
                INPUT_PORT.vcSize,
                TOP.activeWidth,
                TOP.activeHeight,
                TOP.rggbStart,
                TOP.ispRawBypass,
                TOP.ispProcessingFrBypassMode,
                TOP.ispDownscalePipeDisable,
                TOP.bypassVideoTestGen,
                VIDEO_TEST_GEN_CH0.testPatternOffOn,
                VIDEO_TEST_GEN_CH0.bayerRgbOSel,
                VIDEO_TEST_GEN_CH0.patternType));
        KnownState.forEachParamsField((field, index, value, member, element) -> fields.add(field));
        fields.addAll(C55.INPUT_FORMATTER.fields());
        fields.addAll(Ivc.AXIRX.fields());
        for (Pipe pipe : Pipe.ALL) {
            fields.addAll(List.of(
                    pipe.bypassCrop(),
                    pipe.bypassScaler(),
                    pipe.bypassCsConv(),
                    pipe.csConv.enableMatrix,
                    pipe.csConv.enableHorizontalDownsample,
                    pipe.csConv.enableVerticalDownsample));
            fields.addAll(pipe.crop.fields());
            fields.addAll(List.of(
                    pipe.scaler.width,
                    pipe.scaler.height,
                    pipe.scaler.owidth,
                    pipe.scaler.oheight,
                    pipe.scaler.hfiltTinc,
                    pipe.scaler.vfiltTinc));
        }
        Plane.ALL.forEach(plane -> fields.addAll(List.of(
                plane.writer.baseMode,
                plane.writer.planeSelect,
                plane.writer.activeWidth,
                plane.writer.activeHeight,
                plane.writer.lineOffset)));
        // Whether a meter runs before a program has configured it has changed between kernels.
        fields.removeAll(List.of(TOP.awbDisable, TOP.aexpHistDisable, TOP.ihistDisable));
        return fields.stream().map(Field::toString).collect(toSet());
    }
}
