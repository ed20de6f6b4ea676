package c55.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import c55.io.Names;
import c55.io.Numbers;
import c55.linux.build.BuildCache;
import c55.linux.build.BuildOrder;
import c55.linux.build.Flavour;
import c55.linux.build.Sandbox;
import c55.linux.build.Workspace;
import c55.review.AcceptedIds;
import c55.review.Review;
import c55.review.ReviewResult;
import c55.review.Verdict;
import c55.review.output.CiFiles;
import c55.review.output.Commands;
import c55.review.output.ReviewJson;
import c55.review.output.ReviewPage;
import c55.review.output.Summary;
import c55.review.series.Series;
import c55.search.Explorer;
import c55.search.suite.ReviewSuite;
import c55.session.OutputFolder;
import c55.testbench.check.Rule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "review",
        description =
                "Runs a suite on each patch of a series under real Linux, and says what it breaks, what it fixes, and which of its lines never ran.",
        sortOptions = false,
        footer = {"", "Example:", "  c55 review patches"})
final class ReviewCommand extends Subcommand {
    private static final int MAX_JOBS = 64;
    private static final List<String> REPORTS =
            List.of("summary.txt", "report.html", "review.json", "junit.xml", "review.sarif");

    @Parameters(
            paramLabel = "SERIES",
            description =
                    "Patch files, folders, mailboxes, maildirs, a quilt series, - for standard input, or with --kernel-tree a git range. Default: the tree's uncommitted changes, or else none.")
    List<String> series = new ArrayList<>();

    @Mixin
    KernelOptions kernel = new KernelOptions();

    @Mixin
    PatchOptions patching = new PatchOptions();

    @Option(names = "--also", paramLabel = "FILE", description = "A script or a file of calls to play too. Repeatable.")
    List<Path> also = new ArrayList<>();

    @Option(names = "--silence", paramLabel = "RULE", split = ",", description = "Do not report this rule. Repeatable.")
    Set<String> silenced = new HashSet<>();

    /** Of type String, because an ID is no file. */
    @Option(
            names = "--accept",
            paramLabel = "ID|FILE",
            description = "Take the finding with this ID, or each in a file, as meant. Repeatable.")
    List<String> accepted = new ArrayList<>();

    @Option(
            names = "--first",
            description = "Leave each patch at its first new finding, and skip the shrinking and W=1.")
    boolean first;

    @Option(
            names = "--thorough",
            description =
                    "Try every failure and every schedule, and not only those near a patch. It takes some minutes for each kernel.")
    boolean thorough;

    @Option(
            names = "--shrink",
            paramLabel = "N",
            description = "Tries to spend on shrinking each patch's reproducers. Default: 300.")
    @Nullable
    String tries;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Sessions to play at once. Default: one for each processor, up to 8.")
    @Nullable
    String jobs;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description =
                    "Play a session again alone if it takes longer than this, and then leave it untested. Default: 180.")
    String timeout = "180";

    @Mixin
    FindingsFiles files = new FindingsFiles();

    @Writes
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For the summary, the reports and the reproducers. Default: out.")
    Path out = Path.of("out");

    @Override
    public Integer call() {
        BuildOrder order = kernel.order(new CameraOptions(), Flavour.DEBUG, this);
        Review.Options options = new Review.Options(
                order,
                ReviewSuite.own(also.stream().distinct().toList()),
                rulesNamed(silenced),
                AcceptedIds.of(accepted),
                jobs(jobs),
                tries == null ? first ? 0 : 300 : (int) Numbers.integer(tries, "--shrink", 0, 10_000),
                first,
                thorough,
                Duration.ofSeconds(Numbers.integer(timeout, "--timeout", 1, Integer.MAX_VALUE)));
        Sandbox.Wish sandbox = patching.wish();
        accepted.stream().map(Path::of).filter(Files::exists).forEach(guard::reads);
        series.stream().filter(name -> !Series.isRange(name)).map(Path::of).forEach(guard::reads);
        try (OutputFolder folder = new OutputFolder(out, guard);
                BuildProgress building = new BuildProgress(err());
                Progress playing = new Progress(err(), "sessions")) {
            folder.expect(REPORTS, name -> false);
            files.requireWritable();
            BuildCache cache = new BuildCache(BuildCache.usualFolder(), building);
            Series read = Series.read(cache.source(order), series, patching.partial);
            folder.expect(REPORTS, Review.fileNames(read, options));
            ReviewResult result;
            try (Workspace workspace = cache.workspace(order, read.base(), sandbox)) {
                result = Review.of(workspace, read, options, new Explorer.Listener() {
                    @Override
                    public void step(String what) {
                        building.step(what);
                    }

                    @Override
                    public void played(int done, int sessions) {
                        building.close();
                        playing.show(done, sessions);
                    }
                });
            }
            write(result, new Commands(out, Optional.ofNullable(kernel.tree)), folder);
            return status(result.verdict());
        }
    }

    static int status(Verdict verdict) {
        return switch (verdict) {
            case PASS -> Main.FINE;
            case FAIL -> Main.FINDING;
            case UNTESTED, CHANGED -> Main.UNDECIDED;
        };
    }

    static Set<String> rulesNamed(Set<String> given) {
        List<Rule> rules = Review.rules();
        return given.stream()
                .map(name -> Names.require(name, rules, "rule").name())
                .collect(toSet());
    }

    static int jobs(@Nullable String given) {
        return given == null
                ? Math.min(8, Runtime.getRuntime().availableProcessors())
                : (int) Numbers.integer(given, "--jobs", 1, MAX_JOBS);
    }

    private void write(ReviewResult result, Commands commands, OutputFolder folder) {
        String summary = Summary.of(result, commands);
        String junit = CiFiles.junit(result, commands);
        String sarif = CiFiles.sarif(result);
        Map<String, byte[]> all = new TreeMap<>();
        result.files().forEach((name, text) -> all.put(name, text.getBytes(ISO_8859_1)));
        Map.of(
                        "summary.txt",
                        summary,
                        "report.html",
                        ReviewPage.of(result, commands),
                        "review.json",
                        ReviewJson.of(result, commands),
                        "junit.xml",
                        junit,
                        "review.sarif",
                        sarif)
                .forEach((name, text) -> all.put(name, text.getBytes(UTF_8)));
        folder.commit(all);
        files.write(() -> junit, () -> sarif);
        out().print(summary);
    }
}
