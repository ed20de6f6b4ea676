package c55.cli;

import static java.util.stream.Collectors.joining;

import c55.io.Json;
import c55.testbench.findings.FindingsText;
import c55.testbench.traces.TraceDecoder;
import c55.vectors.trace.TraceReader;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "decode",
        description =
                "Prints a register trace with names, by frame, with each copy folded to the fields that it changed.",
        sortOptions = false,
        footer = {"", "Example:", "  c55 decode out/trace.txt"})
final class DecodeCommand extends Subcommand {
    @Parameters(paramLabel = "TRACE", description = "Plain or gzip; - for standard input.")
    Path trace = Path.of("-");

    @Mixin
    TraceInputOptions input = new TraceInputOptions();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    private long frame = Long.MIN_VALUE;

    @Override
    public Integer call() {
        try (TraceReader reader = new TraceReader(trace, input.options())) {
            if (json) {
                Json.object(out(), fields -> {
                    fields.writeArrayFieldStart("events");
                    TraceDecoder.decode(reader, entry -> write(fields, entry));
                    fields.writeEndArray();
                    FindingsText.write(fields, reader.summary());
                });
            } else {
                TraceDecoder.decode(reader, this::print);
                note(reader.summary().toString());
            }
        }
        return Main.FINE;
    }

    private void print(TraceDecoder.Entry entry) {
        if (entry.frame() != frame) {
            frame = entry.frame();
            out().print(frame < 0 ? "== before the first frame\n" : "\n== frame " + frame + "\n");
        }
        String line = Long.toString(entry.line());
        String head = " ".repeat(Math.max(0, 7 - line.length())) + line + "  " + entry.what()
                + (entry.cycle() < 0 ? "" : " @" + entry.cycle());
        out().print(
                        entry.fields().size() == 1
                                ? head + "  " + entry.fields().get(0) + "\n"
                                : head
                                        + entry.fields().stream()
                                                .map(field -> "\n           " + field)
                                                .collect(joining())
                                        + "\n");
    }

    private static void write(JsonGenerator json, TraceDecoder.Entry entry) {
        try {
            json.writeStartObject();
            json.writeNumberField("line", entry.line());
            if (entry.cycle() >= 0) {
                json.writeNumberField("cycle", entry.cycle());
            }
            if (entry.frame() >= 0) {
                json.writeNumberField("frame", entry.frame());
            }
            json.writeStringField("event", entry.what());
            json.writeFieldName("fields");
            json.writeArray(
                    entry.fields().toArray(String[]::new), 0, entry.fields().size());
            json.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
