package c55.model.sensor;

import c55.model.soc.ChipListener;
import c55.regmap.wire.I2cTarget;
import c55.regmap.wire.Imx415;
import c55.regmap.wire.SensorControl;

/**
 * The simulated sensor as a Sony IMX415 on an I²C bus. The registers in {@link Imx415} act, and the rest only keep their values. Its
 * test patterns are not modelled.
 */
public final class Imx415Target implements I2cTarget {

    private static final int ADDRESS_BYTES = 2;

    private final SimulatedSensor sensor;
    private final ChipListener listener;
    private final byte[] memory = new byte[1 << (Byte.SIZE * ADDRESS_BYTES)];
    private int pointer;
    private int received;
    private boolean streaming;
    private boolean warned;

    public Imx415Target(SimulatedSensor sensor, ChipListener listener) {
        this.sensor = sensor;
        this.listener = listener;
        for (Imx415 register : Imx415.values()) {
            for (int i = 0; i < register.bytes; i++) {
                memory[register.address + i] = (byte) (register.reset >> (Byte.SIZE * i));
            }
        }
    }

    /** A start condition. Returns whether the address is ours. */
    @Override
    public boolean select(int address) {
        received = 0;
        return address == Imx415.I2C_ADDRESS;
    }

    /** A message's first two bytes say where the rest go. */
    @Override
    public void write(int value) {
        if (received++ < ADDRESS_BYTES) {
            pointer = (pointer << Byte.SIZE | value) & (memory.length - 1);
        } else {
            memory[advance()] = (byte) value;
        }
    }

    @Override
    public int read() {
        return memory[advance()] & 0xff;
    }

    /** A stop condition, at which what was written takes hold. */
    @Override
    public void stop() {
        if (get(Imx415.REGHOLD) == 0) {
            apply();
        }
        boolean wanted = (get(Imx415.STANDBY) & 1) == 0 && (get(Imx415.XMSTA) & 1) == 0;
        if (wanted && !streaming) {
            sensor.startAs(Imx415.MODE);
        } else if (streaming && !wanted) {
            sensor.stop();
        }
        streaming = wanted;
        if (get(Imx415.TPG_EN_DUOUT) != 0 && !warned) {
            warned = true;
            listener.notModelled("the IMX415's test patterns; it goes on sending the scene");
        }
    }

    private void apply() {
        long lineCycles = (get(Imx415.HMAX) * sensor.pixelRate() + Imx415.LINE_CLOCK_HZ / 2) / Imx415.LINE_CLOCK_HZ;
        sensor.set(SensorControl.HBLANK, (int) lineCycles - Imx415.SIZE.width());
        sensor.set(SensorControl.VBLANK, get(Imx415.VMAX) - Imx415.SIZE.height());
        sensor.set(SensorControl.EXPOSURE, get(Imx415.VMAX) - get(Imx415.SHR0));
        sensor.set(SensorControl.ANALOGUE_GAIN, get(Imx415.GAIN_PCG_0));
        sensor.set(SensorControl.HFLIP, get(Imx415.REVERSE) & 1);
        sensor.set(SensorControl.VFLIP, get(Imx415.REVERSE) >> 1 & 1);
        sensor.setBlack(Math.scalb((double) Math.min(get(Imx415.BLKLEVEL), (1 << Imx415.BITS) - 1), -Imx415.BITS));
    }

    private int advance() {
        int at = pointer;
        pointer = (pointer + 1) & (memory.length - 1);
        return at;
    }

    private int get(Imx415 register) {
        int value = 0;
        for (int i = register.bytes - 1; i >= 0; i--) {
            value = value << Byte.SIZE | (memory[register.address + i] & 0xff);
        }
        return value;
    }
}
