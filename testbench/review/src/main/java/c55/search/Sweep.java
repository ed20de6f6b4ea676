package c55.search;

import c55.calls.Failure;
import c55.calls.Step;
import c55.linux.DriverCode;
import c55.linux.Transcript;
import c55.search.play.Played;
import c55.search.suite.FailureScene;
import c55.testbench.check.SourceLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns a survey of each scene into one session for each call that can fail. */
final class Sweep {
    /** The same call from the same place is failed so many times in a scene, as for fr and then for ds. */
    private static final int REPEATS = 2;

    /** An allocation further down is the kernel's own affair, and may be of no consequence. */
    private static final Pattern FOR_DRIVER =
            Pattern.compile("(drivers/media/|drivers/base/devres|include/|mm/|c55/).*");

    private Sweep() {}

    /** {@code tried} counts the places that earlier scenes have, and gains this one's. */
    static List<Attempt> of(FailureScene scene, Played survey, Map<List<Object>, Integer> tried) {
        List<Attempt> attempts = new ArrayList<>();
        List<Step.Call> calls = survey.session().script().calls();
        for (int turn = 1; turn < survey.turns().size(); turn++) {
            for (Transcript.Mark mark : survey.turns().get(turn).marks()) {
                if (!mark.note().kind().equals("site")) {
                    continue;
                }
                Failure what = Failure.values()[mark.note().integer("what")];
                // The CRU has no power while a camera's scene is idle, and so cannot raise its line.
                if (what == Failure.IRQ_SPURIOUS && scene.board().hasCamera()) {
                    continue;
                }
                List<SourceLine> stack = mark.stack();
                if (what == Failure.ALLOC
                        && !stack.stream()
                                .takeWhile(line -> !DriverCode.isDrivers(line))
                                .allMatch(
                                        line -> FOR_DRIVER.matcher(line.file()).matches())) {
                    continue;
                }
                List<SourceLine> inDrivers =
                        stack.stream().filter(DriverCode::isDrivers).toList();
                Step.Call call = calls.get(turn - 1);
                List<Object> place =
                        List.of(what, scene.board(), inDrivers.isEmpty() ? call.ioctl() + call.entity() : inDrivers);
                if (tried.merge(place, 1, Integer::sum) <= (inDrivers.isEmpty() ? 1 : REPEATS)) {
                    // An open is no call of the session's, and a handler has no caller.
                    boolean reported = stack.stream()
                            .map(SourceLine::function)
                            .noneMatch(name -> name.matches("subdev_open|irq_thread_fn"));
                    attempts.add(new Attempt(
                            scene.failing(
                                    new Failure.Site(
                                            what, mark.function(), mark.note().integer("nth")),
                                    turn,
                                    reported),
                            mark.function(),
                            inDrivers));
                }
            }
        }
        return attempts;
    }
}
