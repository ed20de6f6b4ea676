package c55.model.sensor;

import c55.model.soc.ChipListener;
import c55.model.soc.SensorSetting;
import c55.regmap.BayerOrder;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.I2cTarget;
import c55.regmap.wire.Imx415;
import c55.regmap.wire.Sensor;
import c55.regmap.wire.SensorControl;
import c55.regmap.wire.SensorRegister;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The simulated sensor behind byte registers with 16-bit addresses. What is written takes hold at the stop condition. */
abstract class I2cSensor implements I2cTarget {
    /**
     * What is read from the array, and how it is sent.
     *
     * @param window in the array's pixels
     */
    record Plan(Rect window, int binning, BayerOrder order, int bits, int lanes) {
        Size size() {
            return new Size(window.width() / binning & ~1, window.height() / binning & ~1);
        }
    }

    private static final int ADDRESS_BYTES = 2;

    /** Each real sensor gathers the source's own light in this time, which is chosen. */
    private static final double OWN_EXPOSURE_CYCLES_AT_400_MHZ = SimulatedSensor.usualExposureCycles(Imx415.SIZE);

    final SimulatedSensor sensor;

    private final ChipListener listener;
    private final int busAddress;
    private final ByteOrder byteOrder;
    private final Size array;
    private final byte[] memory = new byte[1 << (Byte.SIZE * ADDRESS_BYTES)];
    private final Set<String> said = new HashSet<>();
    private int pointer;
    private int received;
    private @Nullable Plan sending;

    I2cSensor(
            SimulatedSensor sensor,
            ChipListener listener,
            int busAddress,
            ByteOrder byteOrder,
            Size array,
            Stream<SensorRegister> registers) {
        this.sensor = sensor;
        this.listener = listener;
        this.busAddress = busAddress;
        this.byteOrder = byteOrder;
        this.array = array;
        registers.forEach(register -> {
            for (int i = 0; i < register.bytes(); i++) {
                memory[register.address() + i] = (byte) (register.reset() >> shiftOf(register, i));
            }
        });
    }

    /** Gives the sensor its controls, and returns what it is to send, or null in standby. */
    abstract @Nullable Plan apply();

    @Override
    public final boolean select(int address) {
        received = 0;
        return address == busAddress;
    }

    /** A message's first two bytes say where the rest go. */
    @Override
    public final void write(int value) {
        if (received++ < ADDRESS_BYTES) {
            pointer = (pointer << Byte.SIZE | value) & (memory.length - 1);
        } else {
            memory[advance()] = (byte) value;
        }
    }

    @Override
    public final int read() {
        return memory[advance()] & 0xff;
    }

    /** Another mode starts a new stream, after the frame in progress. */
    @Override
    public final void stop() {
        Plan wanted = apply();
        if (wanted != null && Rect.of(wanted.size()).isEmpty()) {
            notModelled("a sensor's window with no pixels of its array; it sends nothing");
            wanted = null;
        }
        if (Objects.equals(wanted, sending)) {
            return;
        }
        if (sending != null) {
            sensor.stop();
        }
        sending = wanted;
        if (wanted != null) {
            start(wanted);
        }
    }

    final int get(SensorRegister register) {
        int value = 0;
        for (int i = 0; i < register.bytes(); i++) {
            value |= (memory[register.address() + i] & 0xff) << shiftOf(register, i);
        }
        return value;
    }

    /** The part of a window that is on the array, from an even corner. */
    final Rect onArray(int left, int top, int width, int height) {
        return new Rect(left & ~1, top & ~1, Math.max(0, width), Math.max(0, height)).within(array);
    }

    final void setTiming(Size size, long lineCycles, int frameLines, int exposureLines) {
        sensor.set(SensorControl.HBLANK, (int) Math.min(lineCycles, 1 << 24) - size.width());
        sensor.set(SensorControl.VBLANK, frameLines - size.height());
        sensor.set(SensorControl.EXPOSURE, exposureLines);
    }

    final void setFlips(int bits) {
        sensor.set(SensorControl.HFLIP, bits & 1);
        sensor.set(SensorControl.VFLIP, bits >> 1 & 1);
    }

    final void notModelled(String feature) {
        if (said.add(feature)) {
            listener.notModelled(feature);
        }
    }

    private void start(Plan plan) {
        sensor.set(SensorSetting.OWN_EXPOSURE_CYCLES, OWN_EXPOSURE_CYCLES_AT_400_MHZ * (sensor.pixelRate() / 400e6));
        sensor.set(SensorSetting.LANES, plan.lanes());
        sensor.set(SensorSetting.ARRAY_WIDTH, array.width());
        sensor.set(SensorSetting.ARRAY_HEIGHT, array.height());
        sensor.set(SensorSetting.LEFT, plan.window().left());
        sensor.set(SensorSetting.TOP, plan.window().top());
        sensor.set(SensorSetting.BINNING, plan.binning());
        sensor.startAs(new Sensor.Mode(plan.size(), plan.order(), plan.bits()));
    }

    private int shiftOf(SensorRegister register, int nth) {
        return Byte.SIZE * (byteOrder.equals(ByteOrder.LITTLE_ENDIAN) ? nth : register.bytes() - 1 - nth);
    }

    private int advance() {
        int at = pointer;
        pointer = (pointer + 1) & (memory.length - 1);
        return at;
    }
}
