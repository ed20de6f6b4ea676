package c55.judges.driver;

import static c55.regmap.C55.AEXP_HIST_STATS_MEM;
import static c55.regmap.C55.METERING_STATS_MEM;
import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.OF_STATISTICS;
import static java.util.Objects.requireNonNull;

import c55.driver.graph.Node;
import c55.io.Numbers;
import c55.linux.DriverCode;
import c55.linux.DriverOrigins;
import c55.linux.KernelCode;
import c55.linux.Note;
import c55.model.Board;
import c55.model.soc.SystemMemory;
import c55.regmap.Bank;
import c55.regmap.C55;
import c55.regmap.RegisterMap;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.wire.WireListener;
import c55.testbench.check.Rule;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each word of a statistics buffer must be the one that the chip gave for it. */
final class StatsJudge implements Judge, WireListener {
    private static final Rule MISMATCH = Rule.error(
                    "stats-mismatch",
                    STATED,
                    "the program's control loop works on wrong numbers",
                    "copy both histograms and then the metering memory, whole, into each buffer")
            .with(OF_STATISTICS);
    static final List<Rule> RULES = List.of(MISMATCH);

    private static final int WORDS = StatsBuffer.BYTES / 4;
    private static final int HISTOGRAM_WORDS = StatsBuffer.AE_5BIN_HISTS.offset() / 4;

    private final Verdicts verdicts;
    private final KernelCode code;
    private final DriverOrigins origins;
    private final Queues queues;
    /** What has been read since the last buffer, at its place in a buffer. */
    private final int[] read = new int[WORDS];

    private final BitSet wasRead = new BitSet(WORDS);
    private long[] reader = {};
    private @Nullable SystemMemory memory;

    StatsJudge(Verdicts verdicts, KernelCode code, DriverOrigins origins, Queues queues) {
        this.verdicts = verdicts;
        this.code = code;
        this.origins = origins;
        this.queues = queues;
    }

    @Override
    public void watch(Board board) {
        memory = board.memory();
        board.onWires(this);
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public void read(long cycle, RegisterMap device, int offset, int value) {
        if (offset >= AEXP_HIST_STATS_MEM.address()) {
            copyFrom(cycle, device, offset, new int[] {value}, 0, 1);
        }
    }

    @Override
    public void copyFrom(long cycle, RegisterMap device, int offset, int[] words, int first, int count) {
        if (device.equals(C55.MAP)) {
            keep((offset - AEXP_HIST_STATS_MEM.address()) / 4, 0, HISTOGRAM_WORDS, words, first, count);
            for (Bank bank : Bank.values()) {
                keep(
                        HISTOGRAM_WORDS + (offset - METERING_STATS_MEM.address() - bank.offset()) / 4,
                        HISTOGRAM_WORDS,
                        WORDS,
                        words,
                        first,
                        count);
            }
        }
    }

    /** Keeps the words that fall between {@code from} and {@code to}, if the first is at {@code place} in a buffer. */
    private void keep(int place, int from, int to, int[] words, int first, int count) {
        int start = Math.max(place, from);
        int end = Math.min(place + count, to);
        if (start < end) {
            System.arraycopy(words, first + start - place, read, start, end - start);
            wasRead.set(start, end);
            reader = origins.callers();
        }
    }

    @Override
    public void hear(Note note) {
        Queues.Queue queue = queues.of(note, "done");
        if (queue == null || queue.node != Node.STATS || !note.word("state").equals("done")) {
            return;
        }
        SystemMemory guest = requireNonNull(memory);
        if (queue.hasFixedStatistics() && guest.maps(note.number("address0"), StatsBuffer.BYTES)) {
            compare(guest.at(note.number("address0"), StatsBuffer.BYTES), note);
        }
        wasRead.clear();
    }

    private void compare(Span buffer, Note note) {
        for (Member member : StatsBuffer.STRUCT.members()) {
            int end = member.undefinedBits() == -1 ? 0 : member.offsetOf(member.length() - 1) + member.elementBytes();
            for (int at = member.offset(); at < end; at += 4) {
                if (!wasRead.get(at / 4) || buffer.get(at, 4) != read[at / 4]) {
                    String title = "the word at byte " + at + " of the statistics, in " + member.name() + ", "
                            + (wasRead.get(at / 4)
                                    ? "is " + Numbers.hex(Integer.toUnsignedLong(buffer.get(at, 4)), 8)
                                            + ", but the chip gave "
                                            + Numbers.hex(Integer.toUnsignedLong(read[at / 4]), 8)
                                    : "was not read from the chip");
                    verdicts.addOnce(
                            MISMATCH,
                            MISMATCH,
                            member.name(),
                            title,
                            DriverCode.guilty(code.stack(wasRead.isEmpty() ? note.callers() : reader)),
                            List.of());
                    return;
                }
            }
        }
    }
}
