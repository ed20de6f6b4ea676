package c55.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import c55.calls.Failure;
import c55.io.Names;
import c55.io.Numbers;
import c55.io.PendingFile;
import c55.io.ScratchFolder;
import c55.judges.compare.Comparison;
import c55.judges.driver.Judges;
import c55.linux.DriverCode;
import c55.linux.GuestBoard;
import c55.linux.GuestJob;
import c55.linux.GuestSetup;
import c55.linux.LinuxOptions;
import c55.linux.LinuxSession;
import c55.linux.Outcome;
import c55.linux.Playback;
import c55.linux.SensorKind;
import c55.linux.SessionFile;
import c55.linux.build.BrokenBuild;
import c55.linux.build.BuildCache;
import c55.linux.build.BuildOrder;
import c55.linux.build.Built;
import c55.linux.build.Flavour;
import c55.linux.build.Workspace;
import c55.model.soc.SocProfile;
import c55.review.series.Series;
import c55.session.BoardOptions;
import c55.session.OutputFolder;
import c55.session.Recording;
import c55.session.Session;
import c55.testbench.frames.InputPath;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "linux",
        description =
                "Boots real Linux with its own mali-c55 driver on the model, and runs a command in it, in this folder.",
        sortOptions = false,
        footer = {"", "Example:", "  c55 linux -- media-ctl -p"})
final class LinuxCommand extends Subcommand {
    private static final int MAX_FAILURES = 8;

    /** At which git bisect skips a commit. */
    private static final int UNBUILT = 125;

    @Parameters(paramLabel = "COMMAND", description = "Any of this machine's programs, after --. Default: a shell.")
    List<String> command = new ArrayList<>();

    @Mixin
    KernelOptions kernel = new KernelOptions();

    @Option(
            names = "--patch",
            paramLabel = "SERIES",
            description = "Apply these patches to a private copy of the kernel first. Repeatable.")
    List<Path> patches = new ArrayList<>();

    @Mixin
    PatchOptions patching = new PatchOptions();

    @Option(
            names = "--play",
            paramLabel = "FILE",
            description =
                    "Play a review's reproducer. A file of calls prints each answer, and a script runs in an empty folder.")
    @Nullable
    Path play;

    @Option(names = "--prepare", description = "Build what the other flags need, and stop, as for a CI image.")
    boolean prepare;

    @Option(
            names = "--compare",
            paramLabel = "SCENARIO",
            description = "Make a scenario's calls on this kernel and on our port, and show what differs.")
    @Nullable
    Path compare;

    @Option(
            names = "--compare-generated",
            paramLabel = "N",
            description = "Compare N generated sessions, and shrink the first that differs.")
    @Nullable
    String generated;

    @Option(names = "--seed", paramLabel = "N", description = "Of the first generated session. Default: 0.")
    @Nullable
    String seed;

    @Mixin
    DriverOptions driver = new DriverOptions();

    @Option(names = "--gdb", description = "Wait for a debugger before the driver is probed.")
    boolean debugger;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Stop a guest that is still running after this long, with status 124.")
    @Nullable
    String timeout;

    @Mixin
    CameraOptions sensor = new CameraOptions();

    @Mixin
    SessionOptions session = new SessionOptions();

    @Option(
            names = "--source",
            paramLabel = "sensor|memory|tpg",
            description =
                    "What the device tree joins to the ISP. The pattern generator is always there, and an rzv2h has the input block either way. Default: sensor.")
    String path = "sensor";

    @Option(
            names = "--interrupt",
            paramLabel = "level|edge",
            description = "How the device tree describes the ISP's interrupt. Default: level.")
    @Nullable
    String interrupt;

    @Mixin
    FindingsFiles files = new FindingsFiles();

    @Mixin
    FaultOptions faults = new FaultOptions();

    @Option(
            names = "--fail",
            paramLabel = "WHAT[:FUNCTION][@N]",
            split = ",",
            description =
                    "Fail the Nth call of a kind that the drivers make, counted from the boot. For instance alloc@3, clock, irq or sensor-start; docs/fuzzing.md has them all. Repeatable.")
    List<String> failures = new ArrayList<>();

    @Option(
            names = "--save-inputs",
            description = "Also keep each frame's parameters, and the frames that came from memory, for c55 run.")
    boolean saveInputs;

    @Writes
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For the trace, the kernel's log and the report. Default: out.")
    Path out = Path.of("out");

    @Override
    public Integer call() {
        Optional<SessionFile> file = Optional.ofNullable(play).map(SessionFile::read);
        file.ifPresent(this::takeDefaults);
        Optional<GuestJob> played = file.map(SessionFile::job);
        InputPath input =
                played.map(GuestJob::input).orElseGet(() -> Names.require(path, List.of(InputPath.values()), "source"));
        requireOneJob(played.isPresent());
        int sessions =
                generated == null ? 0 : (int) Numbers.integer(generated, "--compare-generated", 1, Integer.MAX_VALUE);
        long firstSeed = seed == null ? 0 : Numbers.integer(seed, "--seed", 0, Integer.MAX_VALUE);
        Optional<Duration> limit = Optional.ofNullable(timeout)
                .map(seconds -> Duration.ofSeconds(Numbers.integer(seconds, "--timeout", 1, Integer.MAX_VALUE)));
        GuestBoard asked = file.map(SessionFile::board).orElse(GuestBoard.SENSOR);
        GuestSetup.Trigger trigger = interrupt == null
                ? asked.trigger()
                : Names.require(interrupt, List.of(GuestSetup.Trigger.values()), "kind of interrupt");
        SocProfile soc = session.soc.soc == null ? asked.soc() : session.soc.profile();
        SensorKind camera = sensor.camera(soc, this);
        requireBoard(played, input, soc, camera);
        Session.Options watchers = session.watchers(sensor.soc(soc, camera));
        GuestSetup setup = GuestSetup.of(asked.with(camera).with(trigger), sensor.tuning, sites());
        BuildOrder order = order(file);
        String diff = file.map(SessionFile::diff)
                .filter(unused -> kernel.tree == null)
                .orElse("");
        if (prepare) {
            return withKernel(order, diff, built -> {
                out().println("ready in " + built.cache());
                return Main.FINE;
            });
        }
        try (SessionOptions opened = session) {
            BoardOptions board = opened.board(this, input, faults.plan(), OptionalLong.empty());
            try (OutputFolder folder = new OutputFolder(out, guard)) {
                folder.expect(compares() ? List.of() : List.of(Recording.TRACE, LinuxSession.LOG), name -> false);
                files.requireWritable();
                return withKernel(order, diff, built -> {
                    LinuxOptions options = new LinuxOptions(
                            built,
                            limit,
                            debugger,
                            board,
                            watchers,
                            setup,
                            saveInputs ? Judges::savingInputs : Judges::new);
                    return compares()
                            ? compare(options, folder, firstSeed, sessions)
                            : run(
                                    options,
                                    played.orElseGet(() -> new GuestJob.Command(input, command, Optional.empty())),
                                    file.flatMap(SessionFile::shows),
                                    folder);
                });
            }
        }
    }

    /** A flag outweighs a file's mark. */
    private void takeDefaults(SessionFile file) {
        session.rules.silenced.addAll(file.silenced());
        if (sensor.sensor == null && file.board().camera() != SensorKind.GENERIC) {
            sensor.sensor = file.board().camera().toString();
        }
        if (kernel.series == null && kernel.tree == null) {
            kernel.series = file.kernel().orElse(null);
        }
    }

    private boolean compares() {
        return compare != null || generated != null;
    }

    private void requireOneJob(boolean plays) {
        if (plays && (compares() || !command.isEmpty())) {
            throw usage("--play makes its own calls; leave out the command and any comparison");
        }
        if (compares() && (!command.isEmpty() || debugger || (compare != null && generated != null))) {
            throw usage(
                    "a comparison makes its own calls; give one of --compare and --compare-generated, with no command and no --gdb");
        }
        if ((!compares() && (driver.driver != null || !driver.quirks.isEmpty()))
                || (seed != null && generated == null)) {
            throw usage("--driver and --quirk go with a comparison, and --seed with --compare-generated");
        }
        if (compares() && files.isAskedFor()) {
            throw usage("--junit and --sarif go with a command, and not with a comparison");
        }
    }

    private void requireBoard(Optional<GuestJob> played, InputPath input, SocProfile soc, SensorKind camera) {
        if (input != InputPath.SENSOR && session.source.input != null) {
            throw usage(
                    "--input is what the sensor sees; with --source memory, give the file to the program that feeds the input block");
        }
        if (soc.wiredAsRzv2h()
                && (compares() || (played.orElse(null) instanceof GuestJob.Calls && input != InputPath.MEMORY))) {
            throw usage(
                    "an RZ/V2H's ISP is fed from memory, and Linux leaves its camera path to programs; leave out the comparison, or play calls for the memory input");
        }
        if (camera != SensorKind.GENERIC
                && (compares()
                        || (input == InputPath.MEMORY && !soc.wiredAsRzv2h())
                        || (session.source.input == null
                                && (session.source.size != null || session.source.format != null)))) {
            throw usage(
                    "the " + camera.name()
                            + " is the board's only input, and has its own modes; leave out comparisons, --source memory, and --size or --input-format without --input");
        }
    }

    private List<Failure.Site> sites() {
        List<Failure.Site> sites = failures.stream().map(Failure.Site::parse).toList();
        if (sites.size() > MAX_FAILURES || (compares() && !sites.isEmpty())) {
            throw usage("--fail takes up to " + MAX_FAILURES + " failures, and does not go with a comparison");
        }
        return sites;
    }

    private BuildOrder order(Optional<SessionFile> file) {
        boolean scheduled = file.map(SessionFile::job).orElse(null) instanceof GuestJob.Calls calls
                && calls.script().hasSchedule();
        BuildOrder order = kernel.order(
                sensor,
                scheduled || file.filter(SessionFile::needsDebugKernel).isPresent() ? Flavour.DEBUG : Flavour.PLAIN,
                this);
        if (scheduled && order.flavour() != Flavour.DEBUG) {
            throw usage(play + " has a HOLD, which needs the debug kernel; leave out --flavour");
        }
        return order;
    }

    private int run(LinuxOptions options, GuestJob job, Optional<String> shows, OutputFolder folder) {
        String subject = play != null ? play.toString() : command.isEmpty() ? "a shell" : String.join(" ", command);
        Outcome outcome = LinuxSession.run(options, job, subject, folder, err());
        files.write("linux", out.resolve(Recording.TRACE).toString(), outcome.rules(), outcome.findings(), true);
        boolean met =
                !(job instanceof GuestJob.Calls calls) || Playback.print(calls.script(), outcome.transcript(), out());
        int status = shows.map(outcome::exitStatusFor).orElseGet(outcome::exitStatus);
        return met ? status : Math.max(Main.FINDING, status);
    }

    /** A patched kernel is the caller's alone for as long as the work lasts. Any patch that is given takes the place of a reproducer's own. */
    private int withKernel(BuildOrder order, String heldDiff, ToIntFunction<Built> work) {
        try (BuildProgress progress = new BuildProgress(err());
                ScratchFolder scratch = ScratchFolder.temporary()) {
            BuildCache cache = new BuildCache(BuildCache.usualFolder(), progress);
            ToIntFunction<Built> afterBuild = built -> {
                progress.close();
                return work.applyAsInt(built);
            };
            if (patches.isEmpty() && !heldDiff.isEmpty()) {
                note(play + " holds a patch, which is built "
                        + (patching.unconfined ? "with no sandbox" : "in the sandbox"));
                patches.add(scratch.resolve("held.diff"));
                PendingFile.write(patches.get(0), heldDiff.getBytes(UTF_8));
            }
            if (patches.isEmpty()) {
                return afterBuild.applyAsInt(cache.build(order));
            }
            Series series = patching.read(cache.source(order), patches, this);
            try (Workspace workspace = cache.workspace(order, series.base(), patching.wish())) {
                return afterBuild.applyAsInt(workspace.require(series.last(), DriverCode.OBJECTS));
            }
        } catch (BrokenBuild.Refusal broken) {
            err().println("c55: " + broken.getMessage());
            return UNBUILT;
        }
    }

    private int compare(LinuxOptions options, OutputFolder folder, long firstSeed, int sessions) {
        Comparison comparison =
                new Comparison(options, driver.quirks(options.built().kernel().behaviour()));
        if (compare != null) {
            return comparison.ofFile(compare, folder, out(), err()) ? Main.FINE : Main.FINDING;
        }
        try (Progress progress = new Progress(err(), "sessions")) {
            boolean alike = comparison.ofGenerated(
                    firstSeed,
                    sessions,
                    folder,
                    out(),
                    err(),
                    done -> progress.show(done, done == Long.MAX_VALUE ? 0 : sessions));
            return alike ? Main.FINE : Main.FINDING;
        }
    }
}
