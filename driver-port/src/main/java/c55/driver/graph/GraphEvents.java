package c55.driver.graph;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.driver.v4l2.QueueOwner;
import c55.regmap.Pipe;
import org.apiguardian.api.API;

/** What the graph asks of, and tells, the part of the driver that streams. */
@API(status = INTERNAL)
public interface GraphEvents {
    QueueOwner owner(Node node);

    void linksChanged();

    void cropMoved(Pipe pipe);

    void patternControlChanged();

    /** Whether the camera is sending frames. */
    default boolean isCameraOn() {
        return false;
    }
}
