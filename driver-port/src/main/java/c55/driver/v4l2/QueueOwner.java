package c55.driver.v4l2;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** What a queue asks of the driver: {@code struct vb2_ops}. */
@API(status = INTERNAL)
public interface QueueOwner {
    ActiveBuffers buffers();

    /** Checks a buffer as it is queued. */
    default void prepare(Buffer buffer) {}

    /** Whether the driver starts only once a buffer is queued. */
    default boolean needsBuffer() {
        return true;
    }

    /** Checks that streaming could start. */
    void validate();

    void start();

    /** A buffer has joined a started queue. */
    default void queued() {}

    /** On return, the hardware no longer touches any of the queue's buffers. */
    void stop();
}
