package c55.driver.stream;

import static c55.regmap.Cru.CRU;
import static c55.regmap.Csi2.CSI2;

import c55.driver.graph.CameraSensor;
import c55.driver.v4l2.Errno;
import c55.regmap.Cru;
import c55.regmap.Size;
import c55.regmap.wire.Platform;
import c55.regmap.wire.RegisterBus;
import c55.regmap.wire.Rzv2h;
import c55.regmap.wire.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * The camera of an RZ/V2H: the CRU stores each frame, and the input block sends it on to the ISP. It stands for the drivers {@code
 * rzg2l-csi2} and {@code rzg2l-cru}, and for the program that passes their buffers on.
 */
final class CruSource implements VideoSource {
    /** The input block has long finished with a buffer when its turn comes again. */
    private static final int BUFFERS = 4;

    private static final int DEEPEST_BITS = 14;

    private final Platform platform;
    private final CameraPath path;
    private final Sensor sensor;
    private final CameraSensor subdev;
    private final MemorySource input;
    private final RegisterBus cru;
    private final List<Long> buffers = new ArrayList<>();

    /** The newest frame that has not been sent on. */
    private OptionalLong waiting = OptionalLong.empty();

    private boolean running;

    CruSource(Platform platform, CameraPath path, Sensor sensor, CameraSensor subdev, MemorySource input) {
        this.platform = platform;
        this.path = path;
        this.sensor = sensor;
        this.subdev = subdev;
        this.input = input;
        cru = path.cru().registers();
        platform.requestInterrupt(path.cru(), this::frameStored);
        platform.requestInterrupt(input.device, this::sendOn);
    }

    @Override
    public void prepare() {
        Sensor.Mode mode = subdev.mode();
        if (mode.order() == null
                || mode.bits() > DEEPEST_BITS
                || !mode.size().clamp(Size.MIN, Size.MAX_FROM_MEMORY).equals(mode.size())) {
            throw Errno.EPIPE.because(
                    "an RZ/V2H brings its ISP only Bayer frames of up to " + Size.MAX_FROM_MEMORY + " and "
                            + DEEPEST_BITS + " bits from the sensor, not " + mode.size() + " "
                            + subdev.format(0).code()
                            + "\n  fix: give it such frames; the memory input itself also takes 16 bits");
        }
    }

    @Override
    public void start() {
        Sensor.Mode mode = subdev.mode();
        int strideUnits = (Rzv2h.lineBytes(mode) - 1) / Rzv2h.STRIDE_UNIT_BYTES + 1;
        int strideBytes = strideUnits * Rzv2h.STRIDE_UNIT_BYTES;
        int type = Rzv2h.dataTypeOf(mode);
        input.claim(() -> {});
        input.configure(mode.size(), mode.bits(), strideBytes);
        path.cru().power(true);
        path.csi2().power(true);
        cru.put(CRU.vresetn, 1);
        for (Cru.MemoryBankBlock bank : Rzv2h.BANKS.subList(0, BUFFERS)) {
            buffers.add(platform.memory().allocate(strideBytes * mode.size().height()));
            cru.put(bank.addrl, buffers.get(buffers.size() - 1).intValue());
        }
        cru.put(CRU.mbvalid, (1 << BUFFERS) - 1);
        cru.put(CRU.stride, strideUnits);
        cru.write(CRU.inf.address(), CRU.cscthr.insert(CRU.inf.insert(0, type), 1));
        cru.put(CRU.ie2, Rzv2h.FRAME_END);
        cru.put(CRU.icen, 1);
        path.csi2().registers().put(Rzv2h.filterOf(type), 1 << type);
        path.csi2().registers().put(CSI2.rxen, 1);
        running = true;
        sensor.start(mode);
    }

    @Override
    public void stop() {
        running = false;
        waiting = OptionalLong.empty();
        sensor.stop();
        path.csi2().registers().put(CSI2.rxen, 0);
        cru.put(CRU.icen, 0);
        path.csi2().power(false);
        path.cru().power(false);
        input.release();
        buffers.forEach(platform.memory()::free);
        buffers.clear();
    }

    /** Interrupts merge if the handler is late, so the CRU is asked where it wrote. */
    private void frameStored() {
        if (running) {
            cru.put(CRU.ints2, Rzv2h.FRAME_END);
            long lastLine = Integer.toUnsignedLong(cru.get(CRU.madrsl));
            waiting = buffers.stream()
                    .mapToLong(Long::longValue)
                    .filter(start -> start <= lastLine)
                    .max();
            sendOn();
        }
    }

    private void sendOn() {
        if (waiting.isPresent() && input.sendIfIdle(waiting.getAsLong())) {
            waiting = OptionalLong.empty();
        }
    }
}
