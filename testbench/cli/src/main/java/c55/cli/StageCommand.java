package c55.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import c55.io.Numbers;
import c55.io.PendingFile;
import c55.io.Yaml;
import c55.regmap.C55;
import c55.regmap.Size;
import c55.regmap.export.FieldNames;
import c55.spec.Signal;
import c55.spec.Units;
import c55.spec.terms.Picture;
import c55.stage.StageAlone;
import c55.vectors.set.Manifest;
import c55.vectors.set.ResultFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stage",
        description =
                "Runs samples through one stage or statistics engine. Without --input, it lists the stages or one stage's fields.",
        sortOptions = false,
        footer = {"", "Example:", "  c55 stage ccm"})
final class StageCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "NAME")
    @Nullable
    String name;

    @Option(
            names = "--input",
            paramLabel = "FILE",
            description = "A .hex file, or little-endian 32-bit words: row by row, with a pixel's samples together.")
    @Nullable
    Path input;

    @Option(names = "--size", paramLabel = "WxH", description = "Default: from --settings.")
    @Nullable
    String size;

    @Option(names = "--settings", paramLabel = "FILE", description = "A vector's settings-N.json.")
    @Nullable
    Path settings;

    @Option(
            names = "--set",
            paramLabel = "FIELD=VALUE",
            description = "Or OFFSET=WORD. Repeatable. The stage starts switched on, with reset values.")
    List<String> values = new ArrayList<>();

    @Writes(orStandardOutput = true)
    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "In the same forms as the input. Default: hex on standard output.")
    @Nullable
    Path file;

    @Override
    public Integer call() {
        if (input == null && (file != null || size != null || settings != null || !values.isEmpty())) {
            throw usage("give the samples with --input");
        }
        if (name == null) {
            if (input != null) {
                throw usage("name a stage; c55 stage lists them");
            }
            Units.ALL.forEach(unit ->
                    out().printf(Locale.ROOT, "%-19s%s to %s\n", unit, describe(unit.takes()), describe(unit.gives())));
            return Main.FINE;
        }
        StageAlone stage = new StageAlone(name);
        if (input == null) {
            stage.unit.fields().forEach(field -> out().print(
                            (field + (field.length() == 1 ? "" : "[" + field.length() + "]") + "  " + field.doc())
                                            .strip()
                                    + "\n"));
            return Main.FINE;
        }
        Size frame = settings == null ? null : apply(Yaml.read(settings, "a settings file"), stage);
        frame = size == null ? frame : Numbers.size(size);
        if (frame == null) {
            throw usage("give the frame's --size");
        }
        values.forEach(stage::set);
        stage.requireSize("input", frame);
        IntBuffer samples = ByteBuffer.wrap(ResultFile.read(
                        input, Integer.BYTES * stage.unit.takes().planes * frame.width() * frame.height()))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        Picture result = stage.apply(stage.unit.takes().planes, frame, samples, input + ": ");
        boolean binary =
                file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(".hex");
        byte[] bytes = binary
                ? StageAlone.bytesOf(result)
                : IntStream.of(result.samples())
                        .mapToObj(sample -> HexFormat.of().toHexDigits(sample) + "\n")
                        .collect(joining())
                        .getBytes(UTF_8);
        if (file == null) {
            out().print(new String(bytes, UTF_8));
        } else {
            PendingFile.write(file, bytes);
        }
        note(stage.unit + " gave " + result.width + "x" + result.height + ", with " + result.planes
                + " samples for each");
        return Main.FINE;
    }

    /** A vector's file has the fields of both pipes, and of the block's other stages. */
    private static Size apply(Yaml file, StageAlone stage) {
        file.requireVersion(Manifest.SETTINGS_VERSION);
        if (Stream.of("width", "height", "fields").map(file::find).anyMatch(Optional::isEmpty)) {
            throw file.error("it needs width, height and fields; give a vector's settings-N.json");
        }
        List<Yaml> fields = file.get("fields").entries().stream()
                .filter(entry -> stage.unit
                        .fields()
                        .contains(entry.placed(() -> FieldNames.element(C55.MAP, entry.name()))
                                .field()))
                .toList();
        if (fields.isEmpty()) {
            throw file.error("it has no field of " + stage.unit + "; give the settings of a vector for that block");
        }
        for (Yaml entry : fields) {
            String value =
                    entry.isList() ? entry.list().stream().map(Yaml::text).collect(joining(",")) : entry.text();
            entry.placed(() -> {
                stage.set(entry.name() + "=" + value);
                return stage;
            });
        }
        return new Size((int) file.get("width").integer(1, Size.MAX.width()), (int)
                file.get("height").integer(1, Size.MAX.height()));
    }

    private static String describe(Signal signal) {
        return signal == Signal.STATISTICS ? "statistics" : signal.planes + " x " + signal.bits + " bits";
    }
}
