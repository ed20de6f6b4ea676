package c55.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import c55.io.Numbers;
import c55.linux.build.BuildCache;
import c55.linux.build.BuildOrder;
import c55.linux.build.Flavour;
import c55.linux.build.Sandbox;
import c55.linux.build.Workspace;
import c55.review.Campaign;
import c55.review.output.Commands;
import c55.review.output.FuzzReports;
import c55.review.series.Series;
import c55.search.Corpus;
import c55.search.play.Guests;
import c55.session.OutputFolder;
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

@Command(
        name = "fuzz",
        description =
                "Searches for the Linux driver's bugs with random sessions, and saves a small reproducer for each.",
        sortOptions = false,
        footer = {"", "Example:", "  c55 fuzz --minutes 10 --corpus corpus"})
final class FuzzCommand extends Subcommand {
    private static final int MAX_MINUTES = 1_000_000;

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
            names = "--minutes",
            paramLabel = "N",
            description = "How long to search. Confirming the last findings may take longer. Default: 10.")
    @Nullable
    String minutes;

    @Option(
            names = "--sessions",
            paramLabel = "N",
            description = "Stop after so many sessions, which gives the same result on every run.")
    @Nullable
    String sessions;

    @Option(names = "--seed", paramLabel = "N", description = "Give each machine its own. Default: 0.")
    String seed = "0";

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Guests to run at once. Default: one for each processor, up to 8.")
    @Nullable
    String jobs;

    @Option(
            names = "--corpus",
            paramLabel = "DIR",
            description = "Start from the sessions in this folder, and add those that reach something new.")
    @Nullable
    String corpus;

    @Option(names = "--silence", paramLabel = "RULE", split = ",", description = "Do not report this rule. Repeatable.")
    Set<String> silenced = new HashSet<>();

    @Option(
            names = "--blind",
            description = "Keep sessions by chance and not by coverage, to measure what the guidance is worth.")
    boolean blind;

    @Writes
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For the summary, the reports and the reproducers. Default: out.")
    Path out = Path.of("out");

    @Override
    public Integer call() {
        BuildOrder order = kernel.order(new CameraOptions(), Flavour.DEBUG, this);
        Campaign.Options options = new Campaign.Options(
                order,
                Duration.ofMinutes(
                        minutes != null
                                ? Numbers.integer(minutes, "--minutes", 1, MAX_MINUTES)
                                : sessions != null ? MAX_MINUTES : 10),
                sessions == null
                        ? Integer.MAX_VALUE - Guests.BATCH
                        : (int) Numbers.integer(sessions, "--sessions", 1, 1_000_000_000),
                Numbers.integer(seed, "--seed", 0, Long.MAX_VALUE),
                ReviewCommand.jobs(jobs),
                Optional.ofNullable(corpus).map(Path::of).map(Corpus::new),
                ReviewCommand.rulesNamed(silenced),
                !blind);
        if (corpus != null
                && Path.of(corpus)
                        .toAbsolutePath()
                        .normalize()
                        .equals(out.toAbsolutePath().normalize())) {
            throw usage("--corpus and --out are one folder; give each its own");
        }

        if (order.flavour() != Flavour.DEBUG) {
            throw usage("the fuzzer needs the debug kernel's checks; leave out --flavour");
        }
        try (OutputFolder folder = new OutputFolder(out, guard);
                BuildProgress building = new BuildProgress(err());
                Progress progress = new Progress(err(), "")) {
            folder.expect(
                    List.of("summary.txt", "report.html", "fuzz.json"),
                    name -> name.matches("patch\\.diff|(\\d\\d+-.*|unconfirmed-\\d+)\\.(calls|c)"));
            Sandbox.Wish sandbox = patching.wish();
            BuildCache cache = new BuildCache(BuildCache.usualFolder(), building);
            Series series = patching.read(cache.source(order), patches, this);
            try (Workspace workspace = cache.workspace(order, series.base(), sandbox)) {
                Campaign.Result result = Campaign.run(workspace, series.last(), options, progress::show, found -> {
                    progress.close();
                    write(found, new FuzzReports(found, new Commands(out, Optional.ofNullable(kernel.tree))), folder);
                });
                return ReviewCommand.status(result.verdict());
            }
        }
    }

    private void write(Campaign.Result result, FuzzReports reports, OutputFolder folder) {
        Map<String, byte[]> all = new TreeMap<>();
        result.files().forEach((name, text) -> all.put(name, text.getBytes(ISO_8859_1)));
        Map.of("summary.txt", reports.summary(), "report.html", reports.page(), "fuzz.json", reports.json())
                .forEach((name, text) -> all.put(name, text.getBytes(UTF_8)));
        folder.commit(all);
        out().print(reports.summary());
        out().flush();
    }
}
