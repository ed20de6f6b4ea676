package c55.regmap.wire;

/** What a kernel gives a driver. All time here is simulated. */
public interface Platform {
    DmaMemory memory();

    long nanos();

    /** Lets time pass. Interrupt handlers and timers run meanwhile. */
    void sleep(long nanos);

    /** Runs the work once, after a delay, at a moment when software is otherwise idle. */
    void after(long nanos, Runnable work);

    void requestInterrupt(Device device, Runnable handler);

    /** Says that a buffer now belongs to the hardware, or to its user again, as {@code dma_sync_*} does. */
    void handOver(long address, int sizeBytes, boolean toDevice);
}
