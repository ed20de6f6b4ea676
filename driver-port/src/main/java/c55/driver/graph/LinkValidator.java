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

/** STREAMON's check that both ends of each link agree. A failure names the link, both formats and the line that fixes it. */
final class LinkValidator {
    private final MediaGraph graph;

    LinkValidator(MediaGraph graph) {
        this.graph = graph;
    }

    Link inputLink() {
        List<Link> all = graph.linksAt(graph.isp().pad(Isp.SINK));
        List<Link> enabled = all.stream().filter(Link::isEnabled).toList();
        if (enabled.isEmpty()) {
            throw Errno.ENOLINK.because("no source is linked to " + graph.isp() + "\n  fix: "
                    + all.get(0).command(true));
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
        if (!taken.pixelFormat().matches(sent.code()) || !taken.size().equals(sent.size())) {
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
            return "media-ctl -R \"" + resizer + "[0/0->1/0[1],2/0->1/0[0]]\"";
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
