package c55.testbench.host;

import c55.driver.graph.Isp;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.graph.Pad;
import c55.driver.graph.Receiver;
import c55.driver.graph.Resizer;
import c55.driver.graph.Subdev;
import c55.driver.graph.VideoNode;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.testbench.frames.InputPath;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets the media graph up as a board script would. */
public final class GraphSetup {
    /** The deepest samples that the memory input fetches. */
    private static final int MEMORY_BITS = 16;

    private final MediaGraph graph;

    public GraphSetup(MediaGraph graph) {
        this.graph = graph;
    }

    /** Links the ISP to one source, and carries that source's mode through to the resizers. */
    public void input(InputPath path, Sensor.Mode mode) {
        PadFormat format = new PadFormat(BusCode.of(mode.order(), mode.bits()), mode.size());
        Pad feeder =
                switch (path) {
                    case SENSOR -> {
                        graph.csi2().setFormat(Receiver.SINK, graph.sensor().setFormat(0, format));
                        yield graph.csi2().pad(Receiver.SOURCE);
                    }
                    case MEMORY -> {
                        graph.memoryInput()
                                .setFormat(
                                        Receiver.SINK,
                                        format.withCode(BusCode.of(mode.order(), Math.min(mode.bits(), MEMORY_BITS))));
                        matchInputNode();
                        yield graph.memoryInput().pad(Receiver.SOURCE);
                    }
                    case TPG -> {
                        graph.tpg().setFormat(0, format);
                        yield graph.tpg().pad(0);
                    }
                };
        graph.linksAt(graph.isp().pad(Isp.SINK))
                .forEach(link -> graph.setLink(link, link.source().equals(feeder)));
        graph.isp().setFormat(Isp.SINK, ((Subdev) feeder.entity()).format(feeder.index()));
    }

    /**
     * Sets a pipe's route, scale and format. A Bayer format takes the raw route.
     *
     * @param size null for the ISP's own
     * @return the format that the node took
     */
    public VideoFormat output(Pipe pipe, PixelFormat pixels, @Nullable Size size) {
        Resizer resizer = graph.resizer(pipe);
        resizer.setRoutes(
                Subdev.Which.ACTIVE,
                resizer.routesFrom(pixels.isBayer() && pipe == Pipe.FR ? Resizer.BYPASS : Resizer.SINK));
        followIsp(resizer);
        if (size != null
                && resizer.activeSink() == Resizer.SINK
                && !size.equals(resizer.format(Resizer.SINK).size())) {
            resizer.setSelection(Subdev.Which.ACTIVE, Resizer.SINK, Subdev.Target.COMPOSE, Rect.of(size));
        }
        PadFormat sent =
                resizer.setFormat(Resizer.SOURCE, resizer.format(Resizer.SOURCE).withCode(pixels.code()));
        return graph.node(Node.of(pipe)).setFormat(new VideoFormat(pixels, sent.size()));
    }

    /** Changes as little as it can so that a node's links are valid. */
    public void makeValid(Node node) {
        if (node == Node.INPUT) {
            matchInputNode();
        } else if (node.isPicture()) {
            Resizer resizer = graph.resizer(node.pipe());
            followIsp(resizer);
            PadFormat sent = resizer.format(Resizer.SOURCE);
            matchNode(node, sent);
        }
    }

    private void followIsp(Resizer resizer) {
        PadFormat sent = graph.isp().format(resizer.activeSink() == Resizer.BYPASS ? Isp.BYPASS : Isp.PROCESSED);
        if (!resizer.format(resizer.activeSink()).equals(sent)) {
            resizer.setFormat(resizer.activeSink(), sent);
        }
    }

    private void matchInputNode() {
        matchNode(Node.INPUT, graph.memoryInput().format(Receiver.SINK));
    }

    private void matchNode(Node name, PadFormat pad) {
        VideoNode node = graph.node(name);
        PixelFormat current = node.format().pixelFormat();
        if (!current.matches(pad.code()) || !node.format().size().equals(pad.size())) {
            PixelFormat pixels = Stream.concat(Stream.of(current), node.pixelFormats().stream())
                    .filter(f -> f.matches(pad.code()))
                    .findFirst()
                    .orElse(current);
            node.setFormat(new VideoFormat(pixels, pad.size()));
        }
    }
}
