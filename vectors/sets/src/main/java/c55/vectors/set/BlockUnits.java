package c55.vectors.set;

import c55.regmap.Pipe;
import c55.spec.Signal;
import c55.spec.Unit;
import c55.spec.Units;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The stages or engines that each {@code --block} stands for. */
public final class BlockUnits {
    private static final Map<String, String> SEVERAL = Map.of(
            "black-level",
            "frontend_offset|black_level",
            "sqrt",
            "sqrt|square",
            "iridix",
            "iridix(_gain)?",
            "cs-conv",
            "cs_conv|dither",
            "histogram",
            "aexp_hist|ihist");

    private BlockUnits() {}

    /** Of a block that both pipes have, fr's. It is empty for a block with no arithmetic of its own. */
    public static List<Unit> of(String block) {
        return inBothPipes(block).stream()
                .filter(unit -> !unit.name().startsWith(Pipe.DS + "_"))
                .toList();
    }

    public static List<Unit> inBothPipes(String block) {
        Pattern names = Pattern.compile(
                "((fr|ds)_)?(" + SEVERAL.getOrDefault(block, Pattern.quote(block.replace('-', '_'))) + ")");
        return Units.ALL.stream()
                .filter(unit -> names.matcher(unit.name()).matches())
                .toList();
    }

    /** The output that holds a unit's results, without a frame's number. */
    public static String outputOf(Unit unit) {
        return unit.gives() == Signal.STATISTICS
                ? "stats"
                : "stage-" + (unit.takes() == Signal.CHANNELS ? "input" : unit.name());
    }
}
