package c55.driver.v4l2;

/**
 * A buffer that the driver has returned.
 *
 * @param sequence the driver's number for it
 * @param frame the frame that its data describes, counted from the start of streaming, or -1 for none. A kernel does not
 *     give this; it differs from the sequence only under a quirk
 * @param timestampNanos simulated time
 */
public record Dequeued(Buffer buffer, long sequence, long frame, long timestampNanos, boolean error) {}
