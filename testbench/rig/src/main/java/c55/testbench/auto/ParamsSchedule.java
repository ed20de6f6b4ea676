package c55.testbench.auto;

import c55.driver.params.ParamsParser;
import c55.driver.v4l2.Behaviour;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Dequeued;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.testbench.host.Application;
import c55.testbench.host.Machine;
import c55.testbench.host.ParamsFeeder;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The application on the params node of a run: the user's k-th buffer for frame k, and the automatic loop around it. */
public final class ParamsSchedule implements Application {
    private final List<byte[]> payloads;
    private final @Nullable AutoControl loop;

    /** The loop sends no block that the user has sent, or that the driver does not know. */
    private final Set<BlockType> withheld = EnumSet.noneOf(BlockType.class);

    private int sent;
    private int taken;

    /** Sends only the user's buffers. */
    public ParamsSchedule(List<byte[]> payloads) {
        this.payloads = payloads;
        loop = null;
    }

    /** Runs the automatic loop too, for the source that the machine's graph is linked to. */
    public ParamsSchedule(List<byte[]> payloads, Machine machine) {
        this.payloads = payloads;
        loop = new AutoControl(machine);
        withheld.addAll(BlockType.ALL);
        Behaviour.blocksWith(machine.driver().quirks()).forEach(withheld::remove);
    }

    @Override
    public int fill(Buffer buffer) {
        if (sent > 0 && taken == payloads.size() && (loop == null || !loop.hasNews())) {
            return NOTHING;
        }
        byte[] users = taken < payloads.size() ? payloads.get(taken++) : new ParamsBuilder().build();
        byte[] payload = loop == null ? users : merged(loop.prepare(sent == 0), users);
        sent++;
        return ParamsFeeder.send(payload, buffer);
    }

    @Override
    public void done(Dequeued result) {
        if (loop != null) {
            loop.applied(result.frame());
        }
    }

    /** Takes in a buffer from the stats node. */
    public void observe(Dequeued stats) {
        if (loop != null) {
            loop.process(stats.frame(), new StatsBuffer(stats.buffer().plane(0)));
        }
    }

    private byte[] merged(byte[] automatic, byte[] users) {
        List<ParamsBlock> blocks = ParamsParser.parse(Span.of(users));
        blocks.forEach(block -> withheld.add(block.type()));
        ParamsBuilder params = new ParamsBuilder();
        ParamsParser.parse(Span.of(automatic)).stream()
                .filter(block -> !withheld.contains(block.type()))
                .forEach(params::add);
        blocks.forEach(params::add);
        return params.build();
    }
}
