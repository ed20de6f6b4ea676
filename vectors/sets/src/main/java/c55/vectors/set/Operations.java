package c55.vectors.set;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.regmap.BayerOrder;
import c55.regmap.Devices;
import c55.regmap.RegisterMap;
import c55.regmap.wire.WireListener;
import c55.vectors.trace.TraceEvent;
import c55.vectors.trace.TraceOptions;
import c55.vectors.trace.TraceReader;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A sequence as rows of three words, for benches and firmware that do not parse text. docs/vectors.md has the codes. */
final class Operations implements Consumer<TraceEvent> {
    private static final int WRITE = 1;
    private static final int READ = 2;
    private static final int READ_BLOCK = 3;
    private static final int WAIT = 4;
    private static final int SENSOR = 5;
    private static final int POWER = 6;
    private static final int AT_CYCLE = 7;
    private static final int FIRST_BUFFER_EVENT = 8;
    private static final int RGB = 4;
    private static final int DEVICE_SHIFT = 28;

    private final ByteArrayOutputStream words = new ByteArrayOutputStream();

    static byte[] of(Path sequence) {
        Operations operations = new Operations();
        try (TraceReader reader = new TraceReader(sequence, TraceOptions.DETECT)) {
            reader.readAll(operations);
        }
        operations.add(0, 0, 0);
        return operations.words.toByteArray();
    }

    @Override
    public void accept(TraceEvent event) {
        if (event.cycle() != TraceEvent.NO_CYCLE) {
            add(AT_CYCLE, (int) (event.cycle() >> 32), (int) event.cycle());
        }
        if (event instanceof TraceEvent.Write write) {
            add(WRITE, place(write.device(), write.offset()), write.value());
        } else if (event instanceof TraceEvent.BlockWrite copy) {
            for (int i = 0; i < copy.count(); i++) {
                add(WRITE, place(copy.device(), copy.offset() + 4 * i), copy.words()[copy.first() + i]);
            }
        } else if (event instanceof TraceEvent.Read read) {
            add(READ, place(read.device(), read.offset()), 0);
        } else if (event instanceof TraceEvent.BlockRead read) {
            add(READ_BLOCK, place(read.device(), read.offset()), 4 * read.count());
        } else if (event instanceof TraceEvent.Wait wait) {
            add(WAIT, wait.sources(), 0);
        } else if (event instanceof TraceEvent.SensorOn on) {
            BayerOrder order = on.mode().order();
            add(
                    SENSOR,
                    on.mode().size().height() << 16 | on.mode().size().width(),
                    order == null ? RGB : order.rggbStart());
        } else if (event instanceof TraceEvent.SensorOff) {
            add(SENSOR, 0, 0);
        } else if (event instanceof TraceEvent.Power power) {
            add(POWER, place(power.device(), 0), power.on() ? 1 : 0);
        } else if (event instanceof TraceEvent.BufferChange change) {
            add(
                    FIRST_BUFFER_EVENT
                            + List.of(WireListener.BufferEvent.values()).indexOf(change.what()),
                    (int) change.address(),
                    (int) change.sizeBytes());
        }
    }

    private static int place(RegisterMap device, int offset) {
        return offset | Devices.ALL.indexOf(device) << DEVICE_SHIFT;
    }

    private void add(int code, int a, int b) {
        words.writeBytes(ByteBuffer.allocate(12)
                .order(LITTLE_ENDIAN)
                .putInt(code)
                .putInt(a)
                .putInt(b)
                .array());
    }
}
