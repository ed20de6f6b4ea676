package c55.vectors.generate;

import c55.regmap.C55;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.spec.Pipeline;
import c55.spec.blocks.WriterSpec;
import c55.spec.terms.Arithmetic;
import c55.spec.terms.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A block's outputs for a vector, from whichever copy of the specification its class loader has. */
public final class SpecRun implements BiFunction<String, List<Object>, List<int[]>> {
    /** Takes the names of the units, and each frame after its registers. */
    @Override
    public List<int[]> apply(String names, List<Object> vector) {
        RegisterImage registers = C55.MAP.resetImage();
        List<String> units = names.equals("writer") ? List.of("fr_dither") : List.of(names.split(" "));
        Pipeline pipeline = new Pipeline(
                new Arithmetic(registers, registers), name -> units.stream().anyMatch(unit -> unit.startsWith(name)));
        List<int[]> outputs = new ArrayList<>();
        for (int i = 0; i < vector.size(); i += 2) {
            System.arraycopy(
                    ((RegisterImage) vector.get(i)).words(), 0, registers.words(), 0, registers.words().length);
            Map<String, Pipeline.Step> steps = pipeline.frame((Picture) vector.get(i + 1));
            if (names.equals("writer")) {
                Stream.of(Plane.FR_Y, Plane.FR_UV)
                        .filter(plane -> registers.isSet(plane.writer.frameWriteOn))
                        .forEach(plane -> outputs.add(firstLine(steps, registers, plane)));
            } else {
                units.forEach(unit -> outputs.add(steps.get(unit).out().samples()));
            }
        }
        return outputs;
    }

    private static int[] firstLine(Map<String, Pipeline.Step> steps, RegisterImage registers, Plane plane) {
        boolean raw = !steps.containsKey("fr_dither");
        Picture sent = steps.get(raw ? "test_pattern" : "fr_dither").out();
        byte[] line = WriterSpec.line(
                Picture.view(3, sent.width, sent.height, (c, x, y) -> sent.at(c, x, y) >> (raw ? 4 : 0)),
                raw ? 16 : 10,
                0,
                registers.get(plane.writer.baseMode),
                registers.get(plane.writer.planeSelect));
        return IntStream.range(0, line.length).map(i -> line[i]).toArray();
    }
}
