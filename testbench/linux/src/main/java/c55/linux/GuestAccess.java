package c55.linux;

import c55.linux.build.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a guest may reach of this machine.
 *
 * @param here its working folder
 * @param writable the folders that its programs may write
 * @param variables those that its kernel and its programs get
 */
record GuestAccess(Path here, List<Path> writable, Map<String, String> variables, Sandbox sandbox) {
    /** A command that the user has typed runs among the user's files. Any other job gets an empty folder. */
    static GuestAccess of(LinuxOptions options, GuestJob job, Path scratch, Path out) throws IOException {
        Optional<GuestSetup.Workplace> workplace = options.setup().workplace();
        Optional<Path> script = job instanceof GuestJob.Command command ? command.script() : Optional.empty();
        Sandbox sandbox = options.built().sandbox().writingPlainFiles(scratch);
        if (workplace.isEmpty() && job instanceof GuestJob.Command && script.isEmpty()) {
            Path here = Path.of("").toRealPath();
            List<Path> writable = out.toRealPath().startsWith(here) ? List.of(here) : List.of(out.toRealPath(), here);
            return new GuestAccess(
                    here,
                    writable,
                    System.getenv(),
                    sandbox.reading(List.of(Path.of("/"))).writing(here).writing(out));
        }
        Path here = Files.createDirectories(workplace
                        .map(GuestSetup.Workplace::folder)
                        .orElse(scratch)
                        .resolve("work"))
                .toRealPath();
        Map<String, String> variables = new TreeMap<>(sandbox.environment());
        variables.putIfAbsent("HOME", here.toString());
        if (workplace.isPresent()) {
            sandbox = sandbox.writingPlainFiles(workplace.get().counts());
        }
        return new GuestAccess(
                here,
                List.of(here),
                variables,
                sandbox.reading(script.stream().toList()).writing(here));
    }
}
