package c55.testbench.auto;

import c55.driver.params.ParamsParser;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Dequeued;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.testbench.host.Application;
import c55.testbench.host.ParamsFeeder;
import c55.testbench.input.Levels;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The application on the params node of a run: the user's k-th buffer for frame k, and the automatic loop around it. */
public final class ParamsSchedule implements Application {
    private final List<byte[]> payloads;
    private final boolean automatic;
    private final Set<BlockType> usersTypes = EnumSet.noneOf(BlockType.class);
    private final Deque<AutoControl.Settings> inFlight = new ArrayDeque<>();

    /** By the first frame that each governed. */
    private final NavigableMap<Long, AutoControl.Settings> applied = new TreeMap<>();

    private final @Nullable Levels levels;
    private AutoControl.Settings wanted;
    private boolean changed;
    private int sent;
    private List<BlockType> known = BlockType.ALL;

    /** {@code levels} are the sensor's, if they are known. */
    public ParamsSchedule(List<byte[]> payloads, boolean automatic, @Nullable Levels levels) {
        this.levels = levels;
        wanted = AutoControl.Settings.initial(levels);
        this.payloads = payloads;
        this.automatic = automatic;
    }

    /** Keeps the automatic loop to the blocks that a driver takes. */
    public ParamsSchedule within(List<BlockType> blocks) {
        known = blocks;
        return this;
    }

    @Override
    public int fill(Buffer buffer) {
        if (sent > 0 && sent >= payloads.size() && !changed) {
            return NOTHING;
        }
        byte[] users = sent < payloads.size() ? payloads.get(sent) : new ParamsBuilder().build();
        byte[] payload = automatic ? withAutomaticBlocks(users) : users;
        inFlight.add(wanted);
        changed = false;
        sent++;
        return ParamsFeeder.send(payload, buffer);
    }

    @Override
    public void done(Dequeued result) {
        applied.put(result.frame(), inFlight.remove());
    }

    /** Takes in a buffer from the stats node. */
    public void observe(Dequeued stats) {
        Map.Entry<Long, AutoControl.Settings> used = applied.floorEntry(stats.frame());
        if (automatic && used != null) {
            applied.headMap(used.getKey()).clear();
            AutoControl.Settings next =
                    AutoControl.next(new StatsBuffer(stats.buffer().plane(0)), used.getValue(), levels);
            changed |= !next.equals(wanted);
            wanted = next;
        }
    }

    private byte[] withAutomaticBlocks(byte[] users) {
        List<ParamsBlock> blocks = ParamsParser.parse(Span.of(users));
        blocks.forEach(block -> usersTypes.add(block.type()));
        BlockType.ALL.stream().filter(type -> !known.contains(type)).forEach(usersTypes::add);
        ParamsBuilder params = new ParamsBuilder();
        AutoControl.write(wanted, sent == 0, usersTypes, params);
        blocks.forEach(params::add);
        return params.build();
    }
}
