package c55.model;

import static c55.regmap.C55.METERING_HIST_AEXP;
import static c55.regmap.C55.METERING_IHIST;
import static c55.regmap.C55.TOP;

import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.StatsBuffer;
import c55.spec.Pipeline;
import c55.spec.Signal;
import c55.spec.StatsLayoutSpec;
import c55.spec.blocks.WriterSpec;
import c55.spec.terms.Arithmetic;
import c55.spec.terms.Picture;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What the specification expects of a frame, in the terms in which the model shows it. */
final class ChipReference {
    record Result(
            Map<String, Picture> stages, Map<Pipe, Picture> pipes, StatsBuffer stats, Map<Field, Integer> totals) {}

    private final RegisterImage bank;
    private final Pipeline pipeline;

    ChipReference(RegisterImage bank, RegisterImage shared) {
        this.bank = bank;
        pipeline = new Pipeline(new Arithmetic(bank, shared), name -> true);
    }

    Result frame(Picture sent) {
        Map<String, Pipeline.Step> steps = pipeline.frame(sent);
        Result result = new Result(new HashMap<>(), new HashMap<>(), StatsLayoutSpec.of(steps), new HashMap<>());
        steps.forEach((name, step) -> {
            if (step.ran() && step.unit().gives() != Signal.STATISTICS && !name.matches("test_pattern|.*_crop")) {
                result.stages().put(name, step.out());
            }
        });
        Picture input = steps.get("test_pattern").out();
        result.pipes().put(Pipe.FR, input.map((c, x, y) -> input.at(c, x, y) / 16));
        Pipe.ALL.stream().filter(pipe -> steps.containsKey(pipe + "_dither")).forEach(pipe -> result.pipes()
                .put(pipe, steps.get(pipe + "_dither").out()));
        Map.of("aexp_hist", METERING_HIST_AEXP, "ihist", METERING_IHIST).forEach((name, block) -> {
            Pipeline.Step step = steps.get(name);
            int[] counts = step == null || !step.ran()
                    ? new int[8]
                    : Arrays.copyOfRange(step.out().row(0, 0), 1024, 1032);
            List<Field> byPosition = block.fields().stream()
                    .filter(field -> field.name().matches("plane_(total|counted)_."))
                    .toList();
            IntStream.range(0, 8).forEach(i -> result.totals().put(byPosition.get(i), counts[i]));
            result.totals().put(block.totalPixels, Arrays.stream(counts, 0, 4).sum());
            result.totals().put(block.countedPixels, Arrays.stream(counts, 4, 8).sum());
        });
        return result;
    }

    /** The lines that a writer stores. */
    List<byte[]> lines(Picture sent, Plane plane) {
        Pipe pipe = plane.pipe();
        int route = bank.get(TOP.ispProcessingFrBypassMode);
        boolean bypass = pipe == Pipe.FR && (route >= 2 || (route == 1 && !bank.isSet(TOP.ispRawBypass)));
        int mode = bank.get(plane.writer.baseMode);
        int select = bank.get(plane.writer.planeSelect);
        boolean halved = !bypass
                && Set.of(13, 14, 19).contains(mode)
                && select != 0
                && !bank.isSet(pipe.bypassCsConv())
                && bank.isSet(pipe.csConv.enableVerticalDownsample);
        return IntStream.range(0, sent.height)
                .filter(y -> !halved || y % 2 == 0)
                .mapToObj(y -> WriterSpec.line(sent, bypass ? 16 : 10, y, mode, select))
                .toList();
    }
}
