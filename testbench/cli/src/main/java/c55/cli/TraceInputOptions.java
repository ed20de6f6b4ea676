package c55.cli;

import c55.io.Names;
import c55.vectors.trace.TraceFormat;
import c55.vectors.trace.TraceOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read a trace whose content does not say. */
final class TraceInputOptions {
    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "native, rwmmio, mmiotrace, qemu, renode, devmem, dump, u-boot or regmap. Default: detected.")
    @Nullable
    String format;

    @Option(
            names = "--base",
            paramLabel = "ADDRESS",
            description = "Where the ISP is, in hex; in a Renode or regmap log, its name. Default: inferred.")
    @Nullable
    String base;

    @Option(
            names = "--ivc-base",
            paramLabel = "ADDRESS",
            description = "Where the RZ/V2H input block is, if it should be followed too.")
    @Nullable
    String ivcBase;

    @Mixin
    SocOption soc = new SocOption();

    @Mixin
    DeviceOption device = new DeviceOption();

    TraceOptions options() {
        return new TraceOptions(
                format == null ? null : Names.require(format, List.of(TraceFormat.values()), "format"),
                base,
                ivcBase,
                soc.profile(),
                device.map());
    }
}
