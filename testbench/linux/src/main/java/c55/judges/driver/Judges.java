package c55.judges.driver;

import c55.linux.DriverOrigins;
import c55.linux.Ending;
import c55.linux.GuestWatcher;
import c55.linux.KernelCode;
import c55.linux.Note;
import c55.linux.link.Activity;
import c55.model.Board;
import c55.session.OutputFolder;
import c55.testbench.check.Check;
import c55.testbench.check.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the judges of one boot. */
public final class Judges implements GuestWatcher {
    private final Verdicts verdicts;
    private final Queues queues = new Queues();
    private final Graph graph = new Graph();
    private final WrittenFrames written = new WrittenFrames();
    private final KernelReports reports;
    private final Stalls stalls;
    private final Disturbances disturbances;
    private final List<Judge> judges;

    public Judges(KernelCode code, DriverOrigins origins, @Nullable OutputFolder folder) {
        Sources sources = new Sources(code);
        verdicts = new Verdicts();
        Balance balance = new Balance(verdicts, code);
        reports = new KernelReports(verdicts, code, balance);
        stalls = new Stalls(verdicts, code, queues, new StallReasons(verdicts, sources, origins, queues, graph));
        disturbances = new Disturbances(verdicts, code);
        judges = new ArrayList<>(List.of(
                reports,
                disturbances,
                new RaceJudge(verdicts, code),
                balance,
                new PowerBalance(verdicts, code, origins),
                written,
                new BufferJudge(verdicts, sources, queues, written),
                new SequenceOrder(verdicts, sources, queues),
                new FormatJudge(verdicts, sources, queues),
                stalls,
                new PadsJudge(queues, graph),
                new ParamsJudge(verdicts, sources, origins, queues),
                new StatsJudge(verdicts, code, origins, queues),
                new DequeuedBuffers(folder, queues, written)));
    }

    /** Also keeps what each frame was made from. */
    public static Judges savingInputs(KernelCode code, DriverOrigins origins, @Nullable OutputFolder folder) {
        Judges all = new Judges(code, origins, folder);
        if (folder != null) {
            all.judges.add(new SavedInputs(folder, all.queues, all.graph));
        }
        return all;
    }

    /** Also tells of each buffer that a program takes from the ISP. */
    public Judges showing(Consumer<TakenBuffer> listener) {
        judges.add(TakenBuffer.watcher(queues, listener));
        return this;
    }

    /** Those that every boot's judges apply. */
    public static List<Rule> rules() {
        return Stream.of(
                        KernelReports.RULES,
                        Disturbances.RULES,
                        RaceJudge.RULES,
                        Balance.RULES,
                        PowerBalance.RULES,
                        BufferJudge.RULES,
                        SequenceOrder.RULES,
                        FormatJudge.RULES,
                        Stalls.RULES,
                        PadsJudge.RULES,
                        ParamsJudge.RULES,
                        StatsJudge.RULES)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Check> checks() {
        return Stream.<Check>concat(Stream.of(verdicts), judges.stream()).toList();
    }

    @Override
    public void watch(Board board) {
        judges.forEach(judge -> judge.watch(board));
    }

    @Override
    public void hear(Note note) {
        queues.hear(note);
        graph.hear(note);
        for (Judge judge : judges) {
            judge.hear(note);
        }
    }

    @Override
    public boolean givesUp(Activity activity) {
        reports.close();
        return stalls.tick(activity);
    }

    @Override
    public void end(Ending ending) {
        reports.close();
        disturbances.end();
        stalls.end(ending);
    }
}
