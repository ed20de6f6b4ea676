package c55.linux;

import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.Ivc.AXIRX;
import static java.util.stream.Collectors.toSet;

import c55.io.Numbers;
import c55.regmap.Access;
import c55.regmap.Block;
import c55.regmap.C55;
import c55.regmap.Field;
import c55.regmap.Ivc;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import c55.regmap.Stage;
import c55.regmap.route.PipeStage;
import c55.testbench.check.Check;
import c55.testbench.check.Latch;
import c55.testbench.check.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What the chip was set to as a frame began. Later frames of its stream are the same, until there is another of these.
 *
 * @param number of the frame in its stream, from 0
 * @param values of each field that is not as after reset, by its name. A table has a hash, and a word that we do not know is named by its address
 * @param idle the blocks that the frame does not pass
 */
public record FrameSettings(long number, Map<String, Integer> values, Set<String> idle) {
    private static final List<Field> WINDOW =
            List.of(INPUT_PORT.hcStart0, INPUT_PORT.hcSize0, INPUT_PORT.vcStart, INPUT_PORT.vcSize);
    private static final List<Field> LAYOUT =
            List.of(AXIRX.plnum, AXIRX.dtype, AXIRX.clfmt, AXIRX.hsize, AXIRX.vsize, AXIRX.strd);
    private static final RegisterImage RESET = RegisterImage.resetBank();

    /** These follow the buffers, and say nothing of the picture. */
    private static final Set<Field> PER_BUFFER = Plane.ALL.stream()
            .flatMap(plane -> Stream.of(plane.writer.bank0Base, plane.writer.frameWriteOn))
            .collect(toSet());

    /** Gives each frame's to the transcript that is being written. */
    public static Check recorder(Supplier<Transcript> transcript) {
        return new Check() {
            @Override
            public List<Rule> rules() {
                return List.of();
            }

            @Override
            public void latched(Latch latch) {
                if (!latch.isPresumed()) {
                    transcript
                            .get()
                            .take(new FrameSettings(
                                    latch.chip().streaming().framesInStream(), valuesOf(latch), idleIn(latch)));
                }
            }
        };
    }

    boolean goesOnFrom(FrameSettings earlier) {
        return number > 0 && values.equals(earlier.values) && idle.equals(earlier.idle);
    }

    private static Map<String, Integer> valuesOf(Latch latch) {
        Map<String, Integer> values = new LinkedHashMap<>();
        if (latch.chip().isPowered(Ivc.MAP) && latch.chip().sensor() == null) {
            LAYOUT.forEach(field -> put(values, field, latch.chip().get(Ivc.MAP, field)));
        }
        WINDOW.forEach(field -> put(values, field, latch.get(field)));
        for (int address = CONFIG_WINDOW.address(); address < CONFIG_WINDOW.end(); address += 4) {
            int word = latch.word(address);
            int unnamed = word ^ RESET.word(address);
            for (RegisterMap.Element element :
                    unnamed == 0 ? List.<RegisterMap.Element>of() : C55.MAP.elementsAt(address)) {
                Field field = element.field();
                boolean differs =
                        element.extract(unnamed) != 0 && field.access() == Access.RW && !PER_BUFFER.contains(field);
                unnamed = field.insert(unnamed, element.index(), 0);
                if (differs && field.length() == 1) {
                    values.put(field.toString(), element.extract(word));
                } else if (differs) {
                    values.merge(
                            field.toString(),
                            65_599 * element.extract(word) + element.index(),
                            (sum, more) -> 31 * sum + more);
                }
            }
            if (unnamed != 0) {
                values.put(Numbers.hex(address, 5), unnamed);
            }
        }
        return values;
    }

    private static void put(Map<String, Integer> values, Field field, int value) {
        if (value != field.reset()) {
            values.put(field.toString(), value);
        }
    }

    /** A block's own enable bit counts whenever it decides anything, since the block is then busy on one side. */
    private static Set<String> idleIn(Latch latch) {
        Set<String> idle = new TreeSet<>();
        for (Stage stage : Stage.ALL) {
            if (!latch.runs(stage)) {
                idle.add(stage.enable == null ? stage.bypass.name().replace("bypass_", "") : stage.enable.block());
            }
        }
        for (Pipe pipe : Pipe.ALL) {
            Map<PipeStage, Block> blocks = Map.of(
                    PipeStage.CROP,
                    pipe.crop,
                    PipeStage.SCALER,
                    pipe.scaler,
                    PipeStage.GAMMA,
                    pipe.gamma,
                    PipeStage.SHARPEN,
                    pipe.sharpen,
                    PipeStage.CS_CONV,
                    pipe.csConv);
            blocks.forEach((stage, block) -> {
                if (!latch.route().runs(pipe, stage)) {
                    idle.add(block.name());
                }
            });
            if (latch.get(pipe.y().writer.baseMode) != C55.WriterMode.NV12_21
                    || latch.get(pipe.uv().writer.baseMode) == C55.WriterMode.DISABLED) {
                idle.add(pipe.uv().writer.name());
            }
        }
        return idle;
    }
}
