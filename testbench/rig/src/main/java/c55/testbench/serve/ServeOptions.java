package c55.testbench.serve;

import c55.model.soc.FrameSource;
import c55.model.soc.SocProfile;
import c55.testbench.check.Check;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What each client of a server gets.
 *
 * @param checks gives the user's own checks, new for each client
 * @param waveform whether to write {@code wave.vcd}
 */
public record ServeOptions(
        FrameSource source,
        SocProfile profile,
        int threads,
        boolean timingOnly,
        boolean freeRunning,
        Supplier<List<Check>> checks,
        Set<String> silenced,
        boolean waveform,
        boolean report,
        Path out) {}
