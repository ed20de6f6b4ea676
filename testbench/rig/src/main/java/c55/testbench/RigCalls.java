package c55.testbench;

import c55.driver.graph.Node;
import c55.driver.v4l2.PixelFormat;
import c55.io.Names;
import c55.io.Numbers;
import c55.io.ScratchFolder;
import c55.model.soc.Fault;
import c55.regmap.C55;
import c55.regmap.wire.SensorControl;
import c55.testbench.replay.SnapshotFile;
import c55.vectors.files.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** The calls that a rig has been given, in a file. A snapshot holds them, since only they can bring the driver back. */
final class RigCalls implements AutoCloseable {
    /** The names are stored. */
    enum Kind {
        FORMAT,
        PARAMS,
        CONTROL,
        SET,
        INJECT,
        LATENCY,
        STREAM,
        STOP,
        STEPS,
        CYCLES,
        STATISTICS
    }

    /**
     * One call.
     *
     * @param delivery the buffer that was being delivered, counted from 1; or 0 for a call from outside
     */
    @SuppressWarnings("ArrayRecordComponent") // It is only written and read.
    record Call(Kind kind, long delivery, String words, long number, byte[] bytes) {
        List<String> list() {
            return words.isEmpty() ? List.of() : List.of(words.split(" ", -1));
        }
    }

    private final ScratchFolder folder = ScratchFolder.temporary();
    private final Path file = folder.resolve(SnapshotFile.CALLS);
    private final DataOutputStream out;

    RigCalls() {
        try {
            out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
        } catch (IOException failure) {
            folder.close();
            throw InputException.writing(file, failure);
        }
    }

    void add(Call call) {
        try {
            out.writeUTF(call.kind().name());
            out.writeLong(call.delivery());
            out.writeUTF(call.words());
            out.writeLong(call.number());
            out.writeShort(call.bytes().length);
            out.write(call.bytes());
        } catch (IOException failure) {
            throw InputException.writing(file, failure);
        }
    }

    Path flushed() {
        try {
            out.flush();
            return file;
        } catch (IOException failure) {
            throw InputException.writing(file, failure);
        }
    }

    static void read(SnapshotFile saved, Consumer<Call> each) {
        if (!Files.exists(saved.part(SnapshotFile.CALLS))) {
            throw new InputException(saved.path + ": has no " + SnapshotFile.CALLS
                    + ", so it was saved from a bare board or is damaged; restore it into a bare board");
        }
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(saved.part(SnapshotFile.CALLS))))) {
            while (in.available() > 0) {
                each.accept(new Call(
                        Kind.valueOf(in.readUTF()),
                        in.readLong(),
                        in.readUTF(),
                        in.readLong(),
                        in.readNBytes(in.readUnsignedShort())));
            }
        } catch (IOException failure) {
            throw InputException.reading(saved.path, failure);
        }
    }

    /** Makes a call again. {@code stepTo} runs the processor until it has taken a number of steps. */
    static void repeat(Call call, Rig rig, LongConsumer stepTo) {
        List<String> words = call.list();
        switch (call.kind()) {
            case FORMAT -> {
                if (words.size() == 2) {
                    rig.format(Node.valueOf(words.get(0)), PixelFormat.valueOf(words.get(1)));
                } else {
                    rig.format(
                            Node.valueOf(words.get(0)), PixelFormat.valueOf(words.get(1)), Numbers.size(words.get(2)));
                }
            }
            case PARAMS -> rig.params(call.bytes());
            case CONTROL -> rig.control(SensorControl.valueOf(call.words()), (int) call.number());
            case SET ->
                rig.set(Names.require(words.get(0), C55.MAP.fields(), "field"), Integer.parseInt(words.get(1)), (int)
                        call.number());
            case INJECT -> rig.inject(Fault.valueOf(call.words()), call.number());
            case LATENCY -> rig.interruptLatency(call.number());
            case STREAM -> rig.stream(words.stream().map(Node::valueOf).toArray(Node[]::new));
            case STOP -> rig.stop(words.stream().map(Node::valueOf).toArray(Node[]::new));
            case STEPS -> stepTo.accept(call.number());
            case CYCLES -> rig.runCycles(call.number());
            case STATISTICS -> {}
        }
    }

    @Override
    public void close() {
        try (folder) {
            out.close();
        } catch (IOException failure) {
            throw InputException.writing(file, failure);
        }
    }
}
