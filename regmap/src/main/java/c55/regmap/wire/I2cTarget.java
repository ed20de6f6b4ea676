package c55.regmap.wire;

/** A device on an I²C bus, a byte at a time. */
public interface I2cTarget {
    /** A start condition and an address. Returns whether the device answers to it. */
    boolean select(int address);

    void write(int value);

    int read();

    void stop();
}
