package c55.search.suite;

import static c55.search.suite.CallRound.PARAMS;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.linux.GuestBoard;
import c55.regmap.uapi.BlockHeader;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StructView;
import c55.testbench.params.KernelHeader;
import c55.testbench.params.RawBlocks;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries a block that c55 or a patch's parent does not know, by its layout in the kernel's header. */
public record NewBlock(KernelHeader.Block block) {
    /** Of a longer array, only the ends are tried. */
    private static final int SHORT_ARRAY = 16;

    /** What a buffer is sent to show. */
    public enum Purpose {
        /** No block, before any has been sent. */
        UNTOUCHED,
        ZEROS,
        /** One bit of one element is set. */
        BIT,
        /** Every element is 1. */
        ONES,
        /** Likewise, but one is 0. */
        ALL_BUT_ONE,
        DISABLED,
        /** It is disabled and only a header, and other bytes follow. */
        HEADER,
        /** No block, in the next stream. */
        NEXT_STREAM
    }

    /** One element of a member. */
    public record Part(Member member, int index) {
        @Override
        public String toString() {
            return member.nameAt(index);
        }
    }

    /** {@code part} and {@code bit} are for the purposes that have them. */
    public record Probe(Purpose purpose, @Nullable Part part, int bit) {
        public Probe(Purpose purpose) {
            this(purpose, null, 0);
        }
    }

    public String name() {
        return "block-" + block.name().toLowerCase(Locale.ROOT);
    }

    public List<Part> parts() {
        return members()
                .flatMap(member -> IntStream.range(0, member.length())
                        .filter(i -> member.length() <= SHORT_ARRAY || i == 0 || i == member.length() - 1)
                        .mapToObj(i -> new Part(member, i)))
                .toList();
    }

    private Stream<Member> members() {
        return block.struct().scalars().stream().filter(member -> !KernelHeader.isPadding(member));
    }

    /** As many bits as the header allows. */
    public static int bitsOf(Part part) {
        return Long.SIZE - Long.numberOfLeadingZeros(part.member.max());
    }

    /** In the order in which they are sent. */
    private List<Probe> probes() {
        List<Probe> probes = new ArrayList<>(List.of(new Probe(Purpose.UNTOUCHED), new Probe(Purpose.ZEROS)));
        parts().forEach(part ->
                IntStream.range(0, bitsOf(part)).forEach(bit -> probes.add(new Probe(Purpose.BIT, part, bit))));
        parts().forEach(part -> probes.add(new Probe(Purpose.ALL_BUT_ONE, part, 0)));
        Stream.of(Purpose.ONES, Purpose.DISABLED, Purpose.ONES, Purpose.HEADER, Purpose.ONES)
                .map(Probe::new)
                .forEach(probes::add);
        return probes;
    }

    /** A buffer with no block follows each stream's probes, since a probe is in force only when the next has come back. */
    public Case toCase() {
        CallRound round = new CallRound().briefly().fromSensor().with(PARAMS);
        for (List<Probe> stream : List.of(probes(), List.of(new Probe(Purpose.NEXT_STREAM)))) {
            round.call(Ioctl.REQBUFS, PARAMS, 1)
                    .send(0, new ParamsBuilder().build())
                    .call(Ioctl.STREAMON, PARAMS)
                    .call(Ioctl.DQBUF, PARAMS);
            stream.forEach(probe -> round.add(callOf(probe)).call(Ioctl.DQBUF, PARAMS));
            round.send(0, new ParamsBuilder().build()).call(Ioctl.DQBUF, PARAMS).stop();
        }
        return Case.of(name(), GuestBoard.SENSOR, List.of(round.steps())).as(Case.Kind.NEW_BLOCK);
    }

    /** The turn in which each is first queued. It is in force three turns later. */
    public Map<Probe, Integer> turns() {
        List<Step.Call> calls = toCase().script().calls();
        List<Integer> sends = IntStream.range(0, calls.size())
                .filter(i -> calls.get(i).ioctl() == Ioctl.QBUF)
                .mapToObj(i -> i + 1)
                .toList();
        List<Probe> probes = probes();
        Map<Probe, Integer> turns = new LinkedHashMap<>();
        IntStream.range(0, probes.size()).forEach(i -> turns.putIfAbsent(probes.get(i), sends.get(i + 1)));
        turns.put(new Probe(Purpose.NEXT_STREAM), sends.get(sends.size() - 2));
        return turns;
    }

    private Step.Call callOf(Probe probe) {
        int size = probe.purpose == Purpose.HEADER
                ? BlockHeader.BYTES
                : block.struct().sizeBytes();
        Span bytes = Span.of(new byte[size]);
        boolean disables = probe.purpose == Purpose.DISABLED || probe.purpose == Purpose.HEADER;
        new BlockHeader(bytes)
                .type(block.code())
                .flags(disables ? ParamsBlock.DISABLE : ParamsBlock.ENABLE)
                .size(size);
        if (EnumSet.of(Purpose.ONES, Purpose.ALL_BUT_ONE, Purpose.DISABLED).contains(probe.purpose)) {
            members().forEach(member -> IntStream.range(0, member.length())
                    .forEach(i -> new StructView(block.struct(), bytes).set(member, i, 1)));
        }
        if (probe.part != null) {
            new StructView(block.struct(), bytes)
                    .set(probe.part.member, probe.part.index, probe.purpose == Purpose.BIT ? 1 << probe.bit : 0);
        }
        byte[] payload = RawBlocks.join(
                probe.purpose == Purpose.UNTOUCHED || probe.purpose == Purpose.NEXT_STREAM
                        ? List.of()
                        : List.of(bytes));
        return new Step.Call(Ioctl.QBUF, PARAMS, 0, payload.length)
                .carrying(Parameters.beforeOnes(payload, block.struct().sizeBytes() - size));
    }
}
