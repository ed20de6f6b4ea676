package c55.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import c55.io.Names;
import c55.io.PendingFile;
import c55.regmap.export.RegisterExport;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Writes the register map for another tool.",
        footer = {"", "Example:", "  c55 regs export --format c -o mali_c55_regs.h"})
final class RegsExportCommand extends Subcommand {
    @Option(
            names = "--format",
            required = true,
            paramLabel = "NAME",
            description =
                    "c, svd, systemrdl, ipxact, systemverilog, uvm, python, json or html; uapi, a C header of the params and statistics structs; uapi-asserts, which checks a kernel's structs; or uapi-reference, which describes their members.")
    String format = "";

    @Mixin
    DeviceOption device = new DeviceOption();

    @Writes(orStandardOutput = true)
    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    @Nullable
    Path file;

    @Override
    public Integer call() {
        StringWriter text = new StringWriter();
        Names.require(format, List.of(RegisterExport.values()), "format").write(device.map(), new PrintWriter(text));
        if (file == null) {
            out().print(text);
        } else {
            PendingFile.write(file, text.toString().getBytes(UTF_8));
        }
        return Main.FINE;
    }
}
