package c55.driver.graph;

import c55.driver.v4l2.QueueOwner;
import c55.regmap.Pipe;

/** What the graph asks of, and tells, the part of the driver that streams. Internal. */
public interface GraphEvents {
    QueueOwner owner(Node node);

    void linksChanged();

    void cropMoved(Pipe pipe);

    void patternControlChanged();
}
