package c55.search.suite;

import static c55.search.suite.CallRound.DS;
import static c55.search.suite.CallRound.FR;
import static c55.search.suite.CallRound.PARAMS;
import static c55.search.suite.CallRound.STATS;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.uapi.BlockHeader;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.SensorOffPreshading;
import c55.regmap.uapi.StructView;
import c55.testbench.params.ParamsGist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rounds that send every parameter block, with other values in each member each time. */
final class Parameters {
    private static final int FILLINGS = 6;

    private final List<BlockType> types;

    /** Only the blocks that the kernel has are sent. */
    Parameters(List<BlockType> types) {
        this.types = types;
    }

    /** Starts the meters, and leaves the picture alone. */
    static byte[] meters() {
        ParamsBuilder buffer = new ParamsBuilder();
        buffer.aexpHist();
        fill(buffer, BlockType.AEXP_HIST_WEIGHTS, new Random(1));
        buffer.awbConfig()
                .nodesUsedHoriz(5)
                .nodesUsedVert(3)
                .whiteLevel(1023)
                .crMax(4095)
                .cbMax(4095)
                .crHigh(4095)
                .cbHigh(4095);
        return buffer.build();
    }

    List<List<Step>> rounds() {
        List<byte[]> buffers = new ArrayList<>();
        for (int seed = 0; seed < FILLINGS; seed++) {
            buffers.add(filled(seed));
            if (seed % 3 == 1) {
                ParamsBuilder off = new ParamsBuilder();
                types.forEach(off::disable);
                buffers.add(off.build());
            }
        }
        // Offsets of which only one is not 0.
        IntStream.range(0, 4).forEach(channel -> {
            ParamsBuilder one = new ParamsBuilder();
            SensorOffPreshading offsets = one.sensorOffs();
            offsets.set(offsets.struct().scalars().get(channel), 0, 4000);
            buffers.add(one.build());
        });
        buffers.add(filled(FILLINGS));
        buffers.add(new ParamsBuilder().build());
        ParamsBuilder zeros = new ParamsBuilder();
        zeros.sensorOffs();
        // The second stream must not inherit what the first was sent.
        List<List<Step>> rounds = new ArrayList<>(List.of(
                sending(buffers).stream(buffers.size()),
                sending(List.of(new ParamsBuilder().build(), zeros.build())).stream(3),
                refusals(),
                sending(List.of(wild(), new ParamsBuilder().build())).stream(2)));
        // These come first, so that a refusal is told of with the one block that causes it.
        rounds.addAll(0, types.stream().flatMap(Parameters::offers).toList());
        return rounds;
    }

    /** One block in each form that a driver must take, and then with each member out of its range. */
    private static Stream<List<Step>> offers(BlockType type) {
        byte[] header = new ParamsBuilder().disable(type).build();
        Stream<List<Step>> valid = Stream.of(
                offer(alone(type, view -> {})),
                offer(header),
                offer(alone(type, view -> new BlockHeader(view.bytes()).flags(ParamsBlock.DISABLE))),
                offer(beforeOnes(header, type.struct().sizeBytes()), header.length));
        Stream<List<Step>> beyond = type.struct().scalars().stream()
                .filter(member -> ParamsGist.most(member) + 1 < 1L << (Byte.SIZE * member.elementBytes()))
                .map(member -> offer(
                        alone(type, view -> view.set(member, member.length() / 2, (int) ParamsGist.most(member) + 1))));
        return Stream.concat(valid, beyond);
    }

    private static byte[] alone(BlockType type, Consumer<StructView> edit) {
        ParamsBuilder buffer = new ParamsBuilder();
        edit.accept(fill(buffer, type, new Random(type.code())));
        return buffer.build();
    }

    /** What follows a payload's end must not matter. */
    static byte[] beforeOnes(byte[] payload, int more) {
        byte[] bytes = Arrays.copyOf(payload, payload.length + more);
        Arrays.fill(bytes, payload.length, bytes.length, (byte) -1);
        return bytes;
    }

    private static List<Step> offer(byte[] payload) {
        return offer(payload, payload.length);
    }

    private static List<Step> offer(byte[] bytes, int used) {
        return new CallRound()
                .call(Ioctl.REQBUFS, PARAMS, 1)
                .add(new Step.Call(Ioctl.QBUF, PARAMS, 0, used).carrying(bytes))
                .call(Ioctl.REQBUFS, PARAMS, 0)
                .steps();
    }

    /** For a chip that lacks a block. */
    List<Step> once(CallRound round) {
        return round.params(List.of(filled(0), new ParamsBuilder().build())).stream(2);
    }

    private static CallRound sending(List<byte[]> buffers) {
        return new CallRound()
                .fromSensor()
                .params(buffers)
                .with(STATS)
                .picture(FR, PixelFormat.RGB565)
                .picture(DS, PixelFormat.RGB565);
    }

    private byte[] filled(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        ParamsBuilder buffer = new ParamsBuilder();
        types.forEach(type -> fill(buffer, type, random));
        return buffer.build();
    }

    /** Its values are too wide for their fields, which shows a driver's masks. */
    private byte[] wild() {
        Random random = new Random(FILLINGS);
        ParamsBuilder buffer = new ParamsBuilder();
        types.forEach(type -> fill(buffer, type, random, Member::max));
        return buffer.build();
    }

    private static StructView fill(ParamsBuilder buffer, BlockType type, Random random) {
        return fill(buffer, type, random, ParamsGist::most);
    }

    private static StructView fill(ParamsBuilder buffer, BlockType type, Random random, ToLongFunction<Member> most) {
        StructView block = new StructView(
                type.struct(),
                buffer.add(type, ParamsBlock.ENABLE, type.struct().sizeBytes()));
        for (Member member : type.struct().scalars()) {
            long limit = most.applyAsLong(member) + 1;
            for (int i = 0; i < member.length(); i++) {
                List<Integer> allowed = member.allowed();
                int least = member.name().startsWith("nodes_used") ? 1 : 0;
                block.set(
                        member,
                        i,
                        ParamsGist.fixedValue(type, member, i)
                                .orElse(
                                        allowed.isEmpty()
                                                ? (int) random.nextLong(least, limit)
                                                : allowed.get(random.nextInt(allowed.size()))));
            }
        }
        return block;
    }

    private static List<Step> refusals() {
        CallRound round = new CallRound().call(Ioctl.REQBUFS, PARAMS, 1);
        int size = BlockType.DIGITAL_GAIN.struct().sizeBytes();
        List<Consumer<BlockHeader>> damage = List.of(
                header -> header.type(0x7fff),
                header -> header.size(size + 8),
                header -> header.size(0),
                header -> header.flags(ParamsBlock.ENABLE | ParamsBlock.DISABLE));
        for (Consumer<BlockHeader> spoil : damage) {
            ParamsBuilder buffer = new ParamsBuilder();
            spoil.accept(new BlockHeader(buffer.add(BlockType.DIGITAL_GAIN, ParamsBlock.ENABLE, size)));
            round.send(0, buffer.build());
        }
        byte[] good = meters();
        return round.send(0, Arrays.copyOf(good, 4))
                .send(0, Arrays.copyOf(good, good.length - 8))
                .call(Ioctl.REQBUFS, PARAMS, 0)
                .steps();
    }
}
