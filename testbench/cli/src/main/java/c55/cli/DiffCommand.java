package c55.cli;

import c55.io.InputFile;
import c55.io.Json;
import c55.regmap.C55;
import c55.testbench.traces.TraceDiff;
import c55.vectors.trace.TraceOptions;
import c55.vectors.trace.TraceReader;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description =
                "Says what the hardware would see differently in two register traces, frame by frame and field by field.",
        sortOptions = false,
        footer = {"", "Example:", "  c55 diff out/trace.txt out/trace.txt"})
final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "A", description = "A trace; - for standard input.")
    Path first = Path.of("-");

    @Parameters(index = "1", paramLabel = "B", description = "Another, in any syntax.")
    Path second = Path.of("-");

    @Mixin
    TraceInputOptions input = new TraceInputOptions();

    @Option(names = "--base-b", paramLabel = "ADDRESS", description = "Where the ISP is in B, if not where it is in A.")
    @Nullable
    String secondBase;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public Integer call() {
        if (InputFile.isStandardInput(first) && InputFile.isStandardInput(second)) {
            throw usage("only one trace can come from standard input");
        }
        TraceOptions options = input.options();
        if (!options.device().equals(C55.MAP)) {
            throw usage("diff compares the frames of the ISP only; use decode for " + options.device());
        }
        try (TraceReader a = new TraceReader(first, options);
                TraceReader b = new TraceReader(
                        second,
                        secondBase == null
                                ? options
                                : new TraceOptions(
                                        options.format(),
                                        secondBase,
                                        options.ivcBase(),
                                        options.profile(),
                                        options.device()))) {
            TraceDiff diff = TraceDiff.of(a, b);
            Stream.of(a, b)
                    .filter(reader -> reader.summary().skipped() > 0)
                    .forEach(reader -> note(reader.name() + ": " + reader.summary()));
            if (diff.partial()) {
                note("settings that a trace does not show were not compared");
            }
            if (json) {
                Json.object(out(), fields -> write(fields, diff));
            } else {
                diff.differences().forEach(difference -> out().print(difference + "\n"));
                if (diff.framesA() != diff.framesB()) {
                    out().print("frames: " + diff.framesA() + " -> " + diff.framesB() + "\n");
                }
            }
            return diff.isEmpty() ? Main.FINE : Main.FINDING;
        }
    }

    private static void write(JsonGenerator json, TraceDiff diff) throws IOException {
        json.writeNumberField("frames_a", diff.framesA());
        json.writeNumberField("frames_b", diff.framesB());
        json.writeArrayFieldStart("differences");
        for (TraceDiff.Difference difference : diff.differences()) {
            json.writeStartObject();
            json.writeStringField("field", difference.name());
            json.writeStringField("a", difference.a());
            json.writeStringField("b", difference.b());
            json.writeNumberField("line_a", difference.lineA());
            json.writeNumberField("line_b", difference.lineB());
            json.writeNumberField("first_frame", difference.firstFrame());
            json.writeNumberField("last_frame", difference.lastFrame());
            json.writeNumberField("frames", difference.frames());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
