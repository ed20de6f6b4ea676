package c55.cli;

import c55.io.InputFile;
import c55.io.Json;
import c55.regmap.uapi.StatsBuffer;
import c55.testbench.stats.StatsDiff;
import c55.testbench.stats.StatsFile;
import c55.testbench.stats.StatsSummary;
import c55.testbench.stats.StatsTables;
import c55.vectors.files.InputException;
import c55.vectors.mismatch.StatsPatterns;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stats",
        description = "Decodes C55S statistics buffers, one or many in a file.",
        subcommands = StatsCommand.Diff.class,
        footer = {"", "Example:", "  c55 stats out/stats-000000.bin"})
final class StatsCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "- for standard input.")
    @Nullable
    Path file;

    @Option(names = "--json", description = "Every member, packed and decoded.")
    boolean json;

    @Option(names = "--csv", description = "The same, one member a row.")
    boolean csv;

    @Override
    public Integer call() {
        if (file == null || (json && csv)) {
            throw usage(file == null ? "name a statistics file" : "choose --json or --csv, not both");
        }
        try (StatsFile buffers = new StatsFile(file)) {
            if (json) {
                StatsTables.json(buffers, out());
            } else if (csv) {
                StatsTables.csv(buffers, out());
            } else {
                for (int i = 0; buffers.hasNext(); i++) {
                    StatsBuffer stats = buffers.next();
                    out().print((i > 0 || buffers.hasNext() ? "buffer " + i + "\n" : "") + StatsSummary.of(stats));
                }
            }
        }
        return Main.FINE;
    }

    @Command(
            name = "diff",
            description = "Names the members in which two statistics files differ. Undefined bits are ignored.",
            footer = {"", "Example:", "  c55 stats diff out/stats-000000.bin out/stats-000001.bin --tolerance 100%%"})
    static final class Diff extends Subcommand {
        private static final int SHOWN = 20;

        private final Set<String> patterns = new LinkedHashSet<>();

        @Parameters(arity = "2", paramLabel = "FILE")
        List<Path> files = new ArrayList<>();

        @Option(
                names = "--tolerance",
                paramLabel = "N|N%",
                description = "How far decoded values may differ: an amount, or a share of the larger.")
        String tolerance = "0";

        @Option(names = "--json", description = "Every difference, as JSON.")
        boolean json;

        @Override
        public Integer call() {
            if (files.stream().allMatch(InputFile::isStandardInput)) {
                throw usage("only one file can come from standard input");
            }
            try (StatsFile a = new StatsFile(files.get(0));
                    StatsFile b = new StatsFile(files.get(1))) {
                if (files.stream().allMatch(Files::isRegularFile)
                        && files.get(0).toFile().length()
                                != files.get(1).toFile().length()) {
                    throw unequal();
                }
                return compare(a, b);
            }
        }

        private boolean goOn(StatsFile a, StatsFile b) {
            if (a.hasNext() != b.hasNext()) {
                throw unequal();
            }
            return a.hasNext();
        }

        private InputException unequal() {
            return new InputException(files.get(0) + " and " + files.get(1)
                    + " have different numbers of buffers; compare files of one length");
        }

        private int compare(StatsFile a, StatsFile b) {
            StatsDiff.Tolerance allowed = tolerance();
            long[] count = {0};
            if (json) {
                Json.object(out(), fields -> {
                    fields.writeNumberField("version", 1);
                    fields.writeArrayFieldStart("differences");
                    for (int i = 0; goOn(a, b); i++) {
                        for (StatsDiff.Difference difference : differences(a.next(), b.next(), allowed)) {
                            write(fields, i, difference);
                            count[0]++;
                        }
                    }
                    fields.writeEndArray();
                    fields.writeArrayFieldStart("patterns");
                    for (String pattern : patterns) {
                        fields.writeString(pattern);
                    }
                    fields.writeEndArray();
                });
            } else {
                for (int i = 0; goOn(a, b); i++) {
                    for (StatsDiff.Difference difference : differences(a.next(), b.next(), allowed)) {
                        if (count[0]++ < SHOWN) {
                            out().print((i > 0 || a.hasNext() ? "buffer " + i + ": " : "") + difference + "\n");
                        }
                    }
                }
                patterns.forEach(pattern -> out().print(pattern + "\n"));
                out().print(
                                count[0] == 0
                                        ? "no differences\n"
                                        : "members that differ: " + count[0]
                                                + (count[0] > SHOWN ? "; --json lists them all\n" : "\n"));
            }
            return count[0] == 0 ? Main.FINE : Main.FINDING;
        }

        private List<StatsDiff.Difference> differences(StatsBuffer a, StatsBuffer b, StatsDiff.Tolerance allowed) {
            List<StatsDiff.Difference> differences = StatsDiff.between(a, b, allowed);
            if (!differences.isEmpty()) {
                patterns.addAll(
                        StatsPatterns.between(a.bytes().toArray(), b.bytes().toArray()));
            }
            return differences;
        }

        private StatsDiff.Tolerance tolerance() {
            if (!tolerance.matches("(\\d+\\.?\\d*|\\.\\d+)%?")) {
                throw usage("--tolerance takes an amount or a percentage, such as 2 or 0.5%, not '" + tolerance + "'");
            }
            double amount = Double.parseDouble(tolerance.replace("%", ""));
            return tolerance.endsWith("%")
                    ? new StatsDiff.Tolerance(0, amount / 100)
                    : new StatsDiff.Tolerance(amount, 0);
        }

        private static void write(JsonGenerator json, int buffer, StatsDiff.Difference difference) throws IOException {
            json.writeStartObject();
            json.writeNumberField("buffer", buffer);
            json.writeStringField("member", difference.a().name());
            json.writeNumberField("a", difference.a().decoded());
            json.writeNumberField("b", difference.b().decoded());
            json.writeEndObject();
        }
    }
}
