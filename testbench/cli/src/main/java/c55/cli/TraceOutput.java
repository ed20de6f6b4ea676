package c55.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import c55.io.PendingFile;
import java.io.StringWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The register trace of a short command, if one is wanted. */
final class TraceOutput {
    final StringWriter text = new StringWriter();

    @Writes
    @Option(names = "--trace", paramLabel = "FILE", description = "Write the register trace.")
    @Nullable
    Path file;

    void save() {
        if (file != null) {
            PendingFile.write(file, text.toString().getBytes(UTF_8));
        }
    }
}
