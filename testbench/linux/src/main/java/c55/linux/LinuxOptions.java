package c55.linux;

import c55.linux.build.Built;
import c55.linux.build.Kernel;
import c55.model.soc.SocProfile;
import c55.session.BoardOptions;
import c55.session.Session;
import java.time.Duration;
import java.util.Optional;

/**
 * What to boot, and how to watch it.
 *
 * @param timeout by the wall clock
 * @param debugger whether the kernel waits for one
 */
public record LinuxOptions(
        Built built,
        Optional<Duration> timeout,
        boolean debugger,
        BoardOptions board,
        Session.Options session,
        GuestSetup setup,
        GuestWatcher.Factory watcher) {

    public Kernel kernel() {
        return built.kernel();
    }

    /** Only a review asks what each picture was made with. */
    boolean keepsSettings() {
        return setup.workplace().isPresent() && !board.timingOnly();
    }

    /** The same kernel on another SoC. */
    public LinuxOptions on(SocProfile soc, boolean report) {
        return new LinuxOptions(
                built,
                timeout,
                debugger,
                board,
                new Session.Options(soc, session.checks(), session.silenced(), report),
                setup,
                watcher);
    }
}
