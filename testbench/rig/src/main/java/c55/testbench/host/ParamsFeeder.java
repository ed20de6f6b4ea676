package c55.testbench.host;

import c55.driver.params.ParamsParser;
import c55.driver.v4l2.Buffer;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Span;
import java.util.ArrayDeque;
import java.util.Deque;

/** The application on the params node: it sends payloads in order, and an empty one if the queue needs it to start. */
public final class ParamsFeeder implements Application {
    private final Deque<byte[]> payloads = new ArrayDeque<>();
    private boolean started;

    public void add(byte[] payload) {
        ParamsParser.parse(Span.of(payload));
        payloads.add(payload.clone());
    }

    /** For a new stream. */
    public ParamsFeeder restart() {
        started = false;
        return this;
    }

    @Override
    public int fill(Buffer buffer) {
        if (started && payloads.isEmpty()) {
            return NOTHING;
        }
        started = true;
        return send(payloads.isEmpty() ? new ParamsBuilder().build() : payloads.remove(), buffer);
    }

    public static int send(byte[] payload, Buffer buffer) {
        buffer.plane(0).write(0, payload, payload.length);
        return payload.length;
    }
}
