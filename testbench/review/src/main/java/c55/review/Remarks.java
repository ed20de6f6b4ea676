package c55.review;

import static java.util.stream.Collectors.joining;

import c55.linux.DriverCode;
import c55.linux.build.Flavour;
import c55.linux.build.Linked;
import c55.linux.build.Revision;
import c55.review.judging.NewBlockJudge;
import c55.review.series.Change;
import c55.review.series.Series;
import c55.search.play.Wires;
import c55.search.suite.ReviewSuite;
import c55.testbench.params.KernelHeader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts into words what a review has to say beside its findings. */
public final class Remarks {
    private Remarks() {}

    static List<String> of(Change change, RevisionRun run) {
        List<String> remarks = new ArrayList<>();
        if (change.files().stream()
                .anyMatch(file ->
                        run.linked().objects().contains(Linked.objectOf(file)) && !DriverCode.isDrivers(file))) {
            remarks.add("no failure, schedule or fuzzing was aimed at the code outside the camera's drivers");
        }
        if (change.files().stream().anyMatch(file -> file.startsWith("include/uapi/") || file.endsWith("-params.c"))) {
            run.suite().newBlocks().forEach(block -> run.of(block.toCase())
                    .ifPresent(played -> remarks.addAll(new NewBlockJudge(block, played).remarks())));
        }
        KernelHeader.of(run.revision()::read)
                .unreadBlocks()
                .forEach(name -> remarks.add(name
                        + " was not sent, because its struct is more than integers and arrays; send it with --also"));
        if (run.suite().cases().stream().noneMatch(session -> session.name().equals(ReviewSuite.COMPLIANCE))) {
            remarks.add(ReviewSuite.COMPLIANCE + " was left out, because this machine lacks it");
        }
        if (run.built().kernel().flavour() != Flavour.DEBUG) {
            remarks.add("no schedule was tried, because that needs the debug kernel");
        }
        if (run.played().count() < run.suite().cases().size()) {
            remarks.add("only " + run.played().count() + " of "
                    + run.suite().cases().size() + " sessions were played");
        }
        return remarks.stream().map(Series::printable).toList();
    }

    static List<String> wires(List<Wires.Difference> differences) {
        Map<String, String> byField = new LinkedHashMap<>();
        differences.forEach(each -> byField.putIfAbsent(
                each.before().field(),
                each.describe()
                        + each.origin()
                                .map(line -> " (in " + line.function() + ")")
                                .orElse("")));
        return List.copyOf(byField.values());
    }

    /** What the compiler says, wherever its line has moved to. */
    static String unplaced(String message) {
        return message.replaceAll(":\\d+|\\+0x\\p{XDigit}+", "");
    }

    static String version(Revision revision) {
        return "Linux " + revision.version();
    }

    /** Words as a shell must be given them. */
    public static String shell(List<String> words) {
        return words.stream().map(Remarks::quoted).collect(joining(" "));
    }

    public static String quoted(String word) {
        return word.matches("[\\w./=:@+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
