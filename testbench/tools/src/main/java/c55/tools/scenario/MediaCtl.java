package c55.tools.scenario;

import c55.driver.graph.Entity;
import c55.driver.graph.Link;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Pad;
import c55.driver.graph.Subdev;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PadFormat;
import c55.io.Names;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.vectors.files.InputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;

/** media-ctl. It acts in the real tool's order, whatever the order of the options: print, reset, links, routes, formats. */
final class MediaCtl {
    private static final String OPTIONS =
            "d|device: e|entity: V|set-v4l2: f|set-format: get-v4l2: get-format: R|set-routes: l|links: "
                    + "p|print-topology print-dot r|reset v|verbose W|which:";

    private static final String SIZE = "(\\d{1,9})x(\\d{1,9})";
    private static final String RECTANGLE = "\\((\\d{1,9}),(\\d{1,9})\\)/" + SIZE;

    private final Tools tools;
    private final MediaGraph graph;
    private final Options options;
    private final Subdev.Which which;

    MediaCtl(Tools tools, List<String> arguments) {
        this.tools = tools;
        graph = tools.graph();
        options = new Options(OPTIONS, arguments);
        which = Names.require(
                options.value("which").orElse("active"), List.of(Subdev.Which.values()), "subdevice state");
    }

    void run() {
        if (!options.operands().isEmpty()) {
            throw new InputException("media-ctl does not expect '"
                    + options.operands().get(0) + "'; put each link or format in one pair of quotes");
        }
        options.value("device")
                .filter(device -> !device.matches("(/dev/media)?0|platform:.*"))
                .ifPresent(device -> {
                    throw new InputException("there is no media device " + device + "; this board has /dev/media0");
                });
        print();
        if (options.has("reset")) {
            graph.links().stream().filter(link -> !link.isImmutable()).forEach(link -> graph.setLink(link, false));
        }
        last("links").ifPresent(text -> text.each(() -> link(text)));
        last("set-routes").ifPresent(text -> text.each(() -> routes(text)));
        last("set-v4l2").or(() -> last("set-format")).ifPresent(text -> text.each(() -> format(text)));
    }

    private void print() {
        Topology topology = new Topology(tools.jobs().machine().driver(), which);
        Optional<Entity> entity = options.value("entity").map(this::entityNamed);
        last("get-v4l2")
                .or(() -> last("get-format"))
                .ifPresent(text -> text.each(() -> {
                    Pad pad = pad(text);
                    tools.out().print(topology.format(tools.subdev(pad.entity()), pad.index()));
                }));
        if (options.has("print-dot")) {
            tools.out().print(topology.dot());
        } else if (options.has("print-topology")) {
            tools.out().print(entity.map(topology::text).orElseGet(topology::text));
        } else {
            entity.ifPresent(found -> tools.print(found.devicePath()));
        }
    }

    private Optional<Cursor> last(String option) {
        if (options.all(option).size() > 1) {
            tools.notes()
                    .accept("media-ctl acts only on its last --" + option
                            + ", as on a board; join them with commas to have them all");
        }
        return options.value(option).map(Cursor::new);
    }

    private void link(Cursor text) {
        Pad source = pad(text);
        text.expect("->", "'->'");
        Pad sink = pad(text);
        text.expect("\\[", "'[' and the link's flags");
        int flags = text.number();
        text.expect("]", "']'");
        List<Link> near = graph.linksAt(source);
        Link link = near.stream()
                .filter(candidate ->
                        candidate.source().equals(source) && candidate.sink().equals(sink))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("there is no link " + source + "->" + sink + "; that pad has " + near));
        graph.setLink(link, (flags & 1) != 0);
    }

    private void routes(Cursor text) {
        Subdev subdev = tools.subdev(entity(text));
        List<Subdev.Route> routes = new ArrayList<>();
        text.expect("\\[", "'[' and the routes");
        do {
            MatchResult route = text.expect(
                    "(\\d{1,4})/0\\s*->\\s*(\\d{1,4})/0\\s*\\[(?:0x)?(\\d{1,4})]",
                    "a route on stream 0, such as 0/0->1/0[1]");
            routes.add(new Subdev.Route(number(route, 1), number(route, 2), (number(route, 3) & 1) != 0));
        } while (text.accept(",").isPresent());
        text.expect("]", "']'");
        subdev.setRoutes(which, routes);
    }

    /** A sink's format comes before its rectangles, and a source's after; a source's then goes to the sinks that it feeds. */
    private void format(Cursor text) {
        Pad pad = pad(text);
        Subdev subdev = tools.subdev(pad.entity());
        PadFormat format = null;
        Map<Subdev.Target, Rect> rectangles = new EnumMap<>(Subdev.Target.class);
        text.expect("\\[", "'[' and the pad's properties");
        while (text.accept("]").isEmpty()) {
            MatchResult found = text.expect(
                    "(?:fmt:\\s*|(?=[A-Z]))(\\w+)[/ ]" + SIZE + "|(?:(crop:|compose:)\\s*)?" + RECTANGLE
                            + "|(?:field|colorspace|xfer|ycbcr|quantization):\\s*[\\w-]+|@\\d+/\\d+",
                    "fmt:CODE/WxH, crop:(L,T)/WxH, compose:(L,T)/WxH or ']'");
            if (found.group(1) != null) {
                format = new PadFormat(
                        Names.require(found.group(1), BusCode.ALL, "bus code"),
                        new Size(number(found, 2), number(found, 3)));
                if (!format.code().name().equals(found.group(1))) {
                    tools.differs(
                            "media-ctl has no code " + found.group(1),
                            format.code().name());
                }
            } else if (found.group(5) != null) {
                rectangles.put(
                        "compose:".equals(found.group(4)) ? Subdev.Target.COMPOSE : Subdev.Target.CROP,
                        new Rect(number(found, 5), number(found, 6), number(found, 7), number(found, 8)));
            } else if (found.group().contains("@")) {
                tools.notes()
                        .accept("frame intervals are not modelled, so "
                                + found.group().strip() + " is ignored");
            }
        }
        if (format != null && !pad.isSource()) {
            subdev.setFormat(which, pad.index(), format);
        }
        rectangles.forEach((target, rectangle) -> subdev.setSelection(which, pad.index(), target, rectangle));
        if (format != null && pad.isSource()) {
            propagate(pad, subdev.setFormat(which, pad.index(), format));
        }
    }

    private void propagate(Pad source, PadFormat format) {
        for (Link link : graph.linksAt(source)) {
            if (link.isEnabled() && link.sink().entity() instanceof Subdev next) {
                next.setFormat(which, link.sink().index(), format);
            }
        }
    }

    private Pad pad(Cursor text) {
        Entity entity = entity(text);
        text.expect(":", "':' and a pad number");
        Pad pad = entity.pad(text.number());
        text.accept("/0");
        return pad;
    }

    private Entity entity(Cursor text) {
        MatchResult found =
                text.expect("'([^']*)'|\"([^\"]*)\"|(\\d{1,9})", "an entity's name in quotes, or its number");
        if (found.group(3) == null) {
            return entityNamed(found.group(found.group(1) == null ? 2 : 1));
        }
        return graph.entities().stream()
                .filter(entity -> entity.id() == number(found, 3))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("there is no entity " + found.group(3) + "; c55 graph lists their numbers"));
    }

    private Entity entityNamed(String name) {
        return graph.entities().stream()
                .filter(entity -> entity.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(Names.unknown(
                        "entity",
                        name,
                        graph.entities().stream().map(Entity::name).toList())));
    }

    private static int number(MatchResult match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
