package c55.driver.graph;

import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.IoctlException;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.Rect;
import c55.regmap.Size;
import java.util.List;
import java.util.Set;

/** STREAMON's check that both ends of each link agree. A failure names the link, both formats and the line that fixes it.
 * It stands for {@code media_pipeline_start}, {@code mali_c55_link_validate} and {@code rzv2h_ivc_link_validate}. */
final class LinkValidator {
    private final MediaGraph graph;

    LinkValidator(MediaGraph graph) {
        this.graph = graph;
    }

    Link inputLink() {
        List<Link> enabled = graph.linksAt(graph.isp().pad(Isp.SINK)).stream()
                .filter(Link::isEnabled)
                .toList();
        if (enabled.isEmpty()) {
            throw noSource();
        }
        if (enabled.size() > 1) {
            throw Errno.ENOTUNIQ.because(
                    enabled.get(0).source() + " and " + enabled.get(1).source() + " both feed " + graph.isp()
                            + "\n  fix: " + enabled.get(1).command(false));
        }
        return enabled.get(0);
    }

    void validate(Node node) {
        if (node == Node.INPUT) {
            checkMemoryInput();
            return;
        }
        Link input = inputLink();
        if (input.source().entity().equals(graph.csi2())) {
            checkSubdevs(graph.linksAt(graph.sensor().pad(0)).get(0));
        }
        checkSubdevs(input);
        if (node.isPicture() && graph.linkOf(node).isEnabled()) {
            Resizer resizer = graph.resizer(node.pipe());
            checkSubdevs(graph.linksAt(resizer.pad(resizer.activeSink())).get(0));
            checkCapture(node, resizer);
        }
    }

    /** Linux checks every link that the node is joined to, except those into the resizers, which have no check. */
    void validateAll(Node node, Set<Entity> pipeline) {
        Node first = node == Node.PARAMS ? Node.FR : node;
        checkNode(first, pipeline);
        if (pipeline.contains(graph.isp())) {
            List<Link> inputs = graph.linksAt(graph.isp().pad(Isp.SINK)).stream()
                    .filter(Link::isEnabled)
                    .toList();
            if (inputs.isEmpty()) {
                throw noSource();
            }
            inputs.forEach(LinkValidator::checkSubdevs);
        }
        if (pipeline.contains(graph.csi2())) {
            checkSubdevs(graph.linksAt(graph.sensor().pad(0)).get(0));
        }
        graph.nodes().forEach(other -> checkNode(other, pipeline));
    }

    private void checkNode(Node node, Set<Entity> pipeline) {
        if (node == Node.INPUT && pipeline.contains(graph.node(node))) {
            checkMemoryInput();
        } else if (node.isPicture()
                && pipeline.contains(graph.node(node))
                && graph.linkOf(node).isEnabled()) {
            checkCapture(node, graph.resizer(node.pipe()));
        }
    }

    private IoctlException noSource() {
        return Errno.ENOLINK.because("no source is linked to " + graph.isp() + "\n  fix: "
                + graph.linksAt(graph.tpg().pad(0)).get(0).command(true));
    }

    private static void checkSubdevs(Link link) {
        PadFormat sent = formatAt(link.source());
        PadFormat taken = formatAt(link.sink());
        if (!sent.equals(taken)) {
            throw mismatch(link, sent, taken, setFormat(link.sink(), sent));
        }
    }

    private void checkMemoryInput() {
        Link link = graph.linkOf(Node.INPUT);
        VideoFormat sent = graph.node(Node.INPUT).format();
        PadFormat taken = formatAt(link.sink());
        boolean matches = sent.pixelFormat().matches(taken.code());
        if (!matches || !sent.size().equals(taken.size())) {
            throw mismatch(
                    link,
                    sent,
                    taken,
                    setFormat(
                            link.sink(),
                            new PadFormat(
                                    matches ? taken.code() : sent.pixelFormat().code(), sent.size())));
        }
    }

    private void checkCapture(Node node, Resizer resizer) {
        PadFormat sent = resizer.format(Resizer.SOURCE);
        VideoFormat taken = graph.node(node).format();
        // Linux lists two codes for each format, and where there is only one, the second is 0.
        boolean byAccident =
                sent.code() == BusCode.UNKNOWN && taken.pixelFormat().code() != BusCode.RGB121212_1X36;
        if (!(byAccident || taken.pixelFormat().matches(sent.code()))
                || !taken.size().equals(sent.size())) {
            throw mismatch(graph.linkOf(node), sent, taken, captureFix(graph.node(node), resizer, sent));
        }
    }

    private static String captureFix(VideoNode node, Resizer resizer, PadFormat sent) {
        PixelFormat wanted = node.format().pixelFormat();
        boolean processed = resizer.activeSink() == Resizer.SINK;
        if (!sent.size().isSupported()) {
            return "media-ctl -V \"" + resizer.pad(Resizer.SINK) + "[compose:"
                    + Rect.of(sent.size().clamp(Size.MIN, Size.MAX)) + "]\"";
        }
        if (sent.code() == BusCode.UNKNOWN) {
            return resizer.routeCommand(Resizer.SINK);
        }
        if (processed && !wanted.isBayer() && !wanted.matches(sent.code())) {
            return setFormat(resizer.pad(Resizer.SOURCE), sent.withCode(wanted.code()));
        }
        PixelFormat usable = wanted.matches(sent.code())
                ? wanted
                : PixelFormat.CAPTURE.stream()
                        .filter(f -> f.matches(sent.code()))
                        .findFirst()
                        .orElseThrow();
        return usable.yavtaName()
                .map(name -> "yavta -f " + name + " -s " + sent.size() + " " + node.devicePath())
                .orElse("v4l2-ctl -d " + node.devicePath() + " -v width="
                        + sent.size().width() + ",height=" + sent.size().height() + ",pixelformat=" + usable.fourcc());
    }

    private static PadFormat formatAt(Pad pad) {
        return ((Subdev) pad.entity()).format(pad.index());
    }

    private static String setFormat(Pad pad, PadFormat format) {
        return "media-ctl -V \"" + pad + "[fmt:" + format + "]\"";
    }

    private static IoctlException mismatch(Link link, Object sent, Object taken, String fix) {
        return Errno.EPIPE.because("the link " + link + " is not valid: its source sends " + sent
                + ", but its sink is set to " + taken + "\n  fix: " + fix);
    }
}
