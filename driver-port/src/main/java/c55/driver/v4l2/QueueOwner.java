package c55.driver.v4l2;

/** What a queue asks of the driver. Internal. */
public interface QueueOwner {
    ActiveBuffers buffers();

    /** Checks a buffer as it is queued. */
    default void prepare(Buffer buffer) {}

    /** Checks that streaming could start. */
    void validate();

    void start();

    /** A buffer has joined a started queue. */
    default void queued() {}

    /** On return, the hardware no longer touches any of the queue's buffers. */
    void stop();
}
