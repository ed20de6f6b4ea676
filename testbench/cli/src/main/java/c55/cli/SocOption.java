package c55.cli;

import c55.model.soc.SocProfile;
import c55.session.ProfileFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which SoC the ISP is in. */
final class SocOption {
    @Option(
            names = "--soc",
            paramLabel = "PROFILE",
            description = "full (default), rzv2h, no-ds, no-fr-scaler, or a YAML file.")
    @Nullable
    Path soc;

    SocProfile profile() {
        return soc == null ? SocProfile.FULL : ProfileFile.resolve(soc.toString());
    }
}
