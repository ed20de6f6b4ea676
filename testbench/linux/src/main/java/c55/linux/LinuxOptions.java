package c55.linux;

import c55.testbench.frames.InputPath;
import c55.tools.session.BoardOptions;
import c55.tools.session.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What to boot, and what to run in it.
 *
 * @param tools as {@link BuildCache#tools} gives it
 * @param command empty for a shell
 * @param timeout by the wall clock
 * @param debugger whether the kernel waits for one
 */
public record LinuxOptions(
        Kernel kernel,
        Path tools,
        InputPath input,
        List<String> command,
        Optional<Duration> timeout,
        boolean debugger,
        BoardOptions board,
        Session.Options session,
        GuestSetup setup) {

    /** The same kernel, running something else. */
    public LinuxOptions running(InputPath newInput, List<String> newCommand) {
        return new LinuxOptions(kernel, tools, newInput, newCommand, timeout, debugger, board, session, setup);
    }
}
