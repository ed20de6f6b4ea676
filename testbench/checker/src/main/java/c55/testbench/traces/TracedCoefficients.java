package c55.testbench.traces;

import c55.regmap.C55;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.RegisterMap;
import c55.vectors.files.InputException;
import c55.vectors.trace.TraceEvent;
import c55.vectors.trace.TraceOptions;
import c55.vectors.trace.TraceReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The scaler coefficients that some driver's trace loads. */
public final class TracedCoefficients {
    private static final List<Field> MEMORIES = Pipe.ALL.stream()
            .flatMap(pipe -> Stream.of(pipe.horizontalCoefficients(), pipe.verticalCoefficients()))
            .toList();

    private TracedCoefficients() {}

    /** The last value of each. Either pipe's memory is taken for the other's too, if the trace leaves that alone. */
    public static Map<RegisterMap.Element, Integer> read(Path trace) {
        Map<RegisterMap.Element, Integer> values = new LinkedHashMap<>();
        try (TraceReader reader = new TraceReader(trace, TraceOptions.DETECT)) {
            reader.readAll(event -> {
                if (event instanceof TraceEvent.Write write && write.device().equals(C55.MAP)) {
                    take(write.offset(), write.value(), values);
                } else if (event instanceof TraceEvent.BlockWrite copy
                        && copy.device().equals(C55.MAP)) {
                    for (int i = 0; i < copy.count(); i++) {
                        take(copy.offset() + 4 * i, copy.words()[copy.first() + i], values);
                    }
                }
            });
        }
        if (values.isEmpty()) {
            throw new InputException(trace + ": loads no scaler coefficients; trace a stream that scales");
        }
        Map.copyOf(values)
                .forEach((element, value) -> values.putIfAbsent(
                        new RegisterMap.Element(MEMORIES.get(MEMORIES.indexOf(element.field()) ^ 2), element.index()),
                        value));
        return values;
    }

    private static void take(int offset, int word, Map<RegisterMap.Element, Integer> values) {
        if (MEMORIES.stream().anyMatch(memory -> memory.window().contains(offset))) {
            C55.MAP.elementsAt(offset).forEach(element -> values.put(element, element.extract(word)));
        }
    }
}
