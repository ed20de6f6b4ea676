package c55.model;

import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;
import static c55.regmap.C55.TOP;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.model.soc.ChipListener;
import c55.model.soc.EventClock;
import c55.model.soc.FrameSource;
import c55.model.soc.FrameTimeline;
import c55.regmap.Bank;
import c55.regmap.BayerOrder;
import c55.regmap.C55;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.Field;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.wire.RegisterBus;
import c55.regmap.wire.Sensor;
import c55.spec.terms.Picture;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;

/** The model with no driver: a bank to fill in, and a sensor that sends pictures one at a time. */
final class BareChip implements AutoCloseable {
    private static final RegisterImage RESET = C55.MAP.resetImage();

    final Board board;
    final RegisterBus bus;
    final RegisterImage bank = new RegisterImage(CONFIG_WINDOW);
    final List<String> alarms = new ArrayList<>();
    final List<String> unmodelled = new ArrayList<>();
    final List<FrameTimeline> timelines = new ArrayList<>();
    private Picture showing;

    BareChip(Picture first) {
        this(first, builder -> {});
    }

    /** Every stage starts bypassed, and every engine as reset has it. */
    BareChip(Picture first, Consumer<Board.Builder> choices) {
        showing = first;
        Board.Builder builder = Board.builder().source(new Camera()).onChip(new Log());
        choices.accept(builder);
        board = builder.build();
        bus = board.isp().registers();
        board.isp().power(true);
        System.arraycopy(RESET.words(), CONFIG_WINDOW.address() / 4, bank.words(), 0, CONFIG_WINDOW.words());
        TOP.fields().stream()
                .filter(field -> field.name().startsWith("bypass_"))
                .forEach(field -> bank.set(field, 1));
        bank.set(TOP.activeWidth, first.width);
        bank.set(TOP.activeHeight, first.height);
        bus.update(ISP_GLOBAL.mcuOverrideConfigSelect, 1);
        bus.update(ISP_GLOBAL.mcuPingPongConfigSelect, 1);
    }

    static Picture mosaic(int width, int height, IntBinaryOperator sample) {
        return new Picture(1, width, height, (c, x, y) -> sample.applyAsInt(x, y));
    }

    /** RGB input, from 12-bit levels. */
    static BareChip rgb(int width, int height, Picture.Rule level) {
        BareChip chip = new BareChip(new Picture(3, width, height, (c, x, y) -> level.at(c, x, y) << 8));
        return chip.set(TOP.ispRawBypass, 1);
    }

    BareChip set(Field field, int value) {
        bank.set(field, value);
        return this;
    }

    /** Turns a writer on, with a buffer of its own. Returns the buffer's address. */
    long writer(Plane plane, int mode, int planeSelect, int width, int height) {
        int stride = (4 * width + 19) & -16;
        long address = board.memory().allocate(stride * height);
        DmaWriterBlock writer = plane.writer;
        set(writer.baseMode, mode)
                .set(writer.planeSelect, planeSelect)
                .set(writer.frameWriteOn, 1)
                .set(writer.lineOffset, stride);
        set(writer.activeWidth, width).set(writer.activeHeight, height).set(writer.bank0Base, (int) address);
        return address;
    }

    byte[] line(Plane plane, int y, int count) {
        return board.memory()
                .at(bank.get(plane.writer.bank0Base) + (long) y * bank.get(plane.writer.lineOffset), count)
                .toArray();
    }

    void load(Bank into) {
        bus.copyTo(CONFIG_WINDOW.in(into).address(), bank.words(), 0, CONFIG_WINDOW.words());
    }

    /** Loads ping, and runs to the first pixel of the next frame. The sensor then sends no more. */
    BareChip begin() {
        load(Bank.PING);
        bus.put(INPUT_PORT.modeRequest, 1);
        board.sensor().start(board.sensor().defaultMode());
        long before = board.framesStarted();
        while (board.framesStarted() == before) {
            board.clock().advanceTo(board.clock().nextEvent());
        }
        board.sensor().stop();
        return this;
    }

    BareChip drain() {
        while (board.clock().nextEvent() != EventClock.NEVER) {
            board.clock().advanceTo(board.clock().nextEvent());
        }
        return this;
    }

    BareChip frame() {
        return begin().drain();
    }

    BareChip show(Picture next) {
        showing = next;
        return this;
    }

    BareChip frame(Picture next) {
        return show(next).frame();
    }

    StatsBuffer stats() {
        int[] words = new int[8768 / 4];
        bus.copyFrom(0x54a8, words, 0, 1024);
        bus.copyFrom(0x95ac, words, 1024, 1168);
        ByteBuffer bytes = ByteBuffer.allocate(8768).order(LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words);
        return new StatsBuffer(Span.of(bytes.array()));
    }

    int status() {
        return bus.get(ISP_GLOBAL_INTERRUPT.statusVector);
    }

    @Override
    public void close() {
        board.close();
    }

    private final class Camera implements FrameSource {
        @Override
        public Sensor.Mode mode() {
            return new Sensor.Mode(
                    new Size(showing.width, showing.height), showing.planes < 3 ? BayerOrder.RGGB : null, 20);
        }

        @Override
        public int channels() {
            return showing.planes;
        }

        @Override
        public void readRow(long frame, int y, int[][] planes) {
            for (int c = 0; c < showing.planes; c++) {
                System.arraycopy(showing.row(c, y), 0, planes[c], 0, showing.width);
            }
        }
    }

    private final class Log implements ChipListener {
        @Override
        public void frameStarted(FrameTimeline timeline) {
            timelines.add(timeline);
        }

        @Override
        public void alarm(long frame, String name, String cause) {
            alarms.add(name);
        }

        @Override
        public void notModelled(String feature) {
            unmodelled.add(feature);
        }
    }
}
