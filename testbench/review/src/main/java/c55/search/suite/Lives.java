package c55.search.suite;

import static c55.search.suite.CallRound.BUFFERS;
import static c55.search.suite.CallRound.DRIVER;
import static c55.search.suite.CallRound.DS;
import static c55.search.suite.CallRound.FR;
import static c55.search.suite.CallRound.INPUT;
import static c55.search.suite.CallRound.ISP;
import static c55.search.suite.CallRound.PARAMS;
import static c55.search.suite.CallRound.SMALL;
import static c55.search.suite.CallRound.STATS;
import static c55.search.suite.CallRound.TPG;
import static c55.search.suite.CallRound.resizerOf;

import c55.calls.Failure;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.uapi.ParamsBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Rounds that start, starve and stop the nodes in every order, and that take the drivers away. */
final class Lives {
    static final List<String> NODES = List.of(FR, DS, STATS, PARAMS);

    /** So many in a row include each of a frame's interrupts. */
    private static final int LATE_INTERRUPTS = 4;

    private Lives() {}

    static CallRound everyNode() {
        return new CallRound()
                .fromSensor()
                .picture(FR, PixelFormat.NV12M)
                .picture(DS, PixelFormat.NV21M, Rect.of(SMALL), Size.MIN)
                .with(STATS)
                .params(List.of(Parameters.meters()));
    }

    /** Each node in turn starts late, starves, stops first and starts again. */
    static List<List<Step>> orders() {
        List<List<Step>> rounds = new ArrayList<>();
        for (String node : NODES) {
            CallRound round = everyNode();
            NODES.stream().filter(other -> !other.equals(node)).forEach(round::start);
            round.sleep(30).call(Ioctl.DQEVENT, ISP).start(node).frames(2).call(Ioctl.DQEVENT, ISP);
            round.drain(node).sleep(25).refill(node).call(Ioctl.DQBUF, node);
            round.stop(node)
                    .sleep(25)
                    .call(Ioctl.DQEVENT, ISP)
                    .sleep(25)
                    .call(Ioctl.DQEVENT, ISP)
                    .start(node)
                    .call(Ioctl.DQBUF, node);
            rounds.add(round.stop(node).stop().rest().steps());
        }
        return rounds;
    }

    static List<List<Step>> buffers() {
        List<List<Step>> rounds = new ArrayList<>();
        rounds.add(everyNode().withDmabufs().stream(3));
        // Each DMABUF comes again with a longer payload, and then with a shorter one.
        byte[] none = new ParamsBuilder().build();
        byte[] meters = Parameters.meters();
        rounds.add(new CallRound()
                        .fromSensor()
                        .withDmabufs()
                        .params(List.of(none, none, meters, meters, meters, none))
                        .with(STATS)
                        .stream(5));
        CallRound early = new CallRound().fromSensor().picture(FR, PixelFormat.RGB565);
        rounds.add(early.call(Ioctl.REQBUFS, FR, BUFFERS)
                .call(Ioctl.PREPARE_BUF, FR, 1, 0)
                .call(Ioctl.STREAMON, FR)
                .refill(FR)
                .frames(2)
                .stop()
                .steps());
        CallRound grown = everyNode().start().frames(1);
        NODES.forEach(node -> grown.call(Ioctl.CREATE_BUFS, node, 1, 4096, 0)
                .queue(node, BUFFERS)
                .drain(node)
                .call(Ioctl.DQBUF, node));
        NODES.forEach(node -> grown.call(Ioctl.CLOSE, node));
        rounds.add(grown.steps());
        // Each node is refused twice: for a link whose ends disagree, and for an ISP with two sources.
        for (String node : NODES) {
            rounds.add(everyNode()
                    .format(FR, PixelFormat.NV12M, new Size(SMALL.width(), 500))
                    .start(node)
                    .stop(node)
                    .steps());
            CallRound torn =
                    everyNode().pad(TPG, 0, BusCode.SRGGB20_1X20, SMALL).call(Ioctl.SETUP_LINK, TPG, 0, 1);
            NODES.stream().filter(other -> !other.equals(node)).forEach(torn::start);
            rounds.add(torn.start(node).stop().rest().steps());
            rounds.add(everyNode().link(node, false).start(node).stop(node).steps());
        }
        rounds.add(everyNode()
                .format(FR, PixelFormat.NV12M, new Size(700, SMALL.height()))
                .start(FR)
                .stop(FR)
                .steps());
        rounds.add(everyNode()
                .format(FR, PixelFormat.RGB565, SMALL)
                .start(FR)
                .stop(FR)
                .steps());
        rounds.add(everyNode().stream(1));
        rounds.add(new CallRound().fromSensor().with(STATS).stream(2));
        return rounds;
    }

    /** Streams in which an interrupt is some frames late, and one after the system's sleep. */
    static List<List<Step>> mishaps() {
        List<List<Step>> rounds = new ArrayList<>();
        for (int nth = 1; nth <= LATE_INTERRUPTS; nth++) {
            CallRound round =
                    FailureScene.everyNode().start().frames(1).add(new Failure.Site(Failure.IRQ_LATE, "", nth).call());
            rounds.add(round.frames(2 * BUFFERS).stop().steps());
        }
        rounds.add(FailureScene.everyNode().rest().call(Ioctl.SUSPEND, "system").stream(1));
        return rounds;
    }

    /** The driver goes once with its device asleep, and once just after a stream. */
    static List<List<Step>> rebinds(Supplier<CallRound> stream) {
        return List.of(
                new CallRound()
                        .call(Ioctl.UNBIND, DRIVER, 0)
                        .call(Ioctl.BIND, DRIVER)
                        .rest()
                        .steps(),
                stream.get()
                        .start()
                        .frames(2)
                        .stop()
                        .call(Ioctl.UNBIND, DRIVER, 0)
                        .steps());
    }

    static List<List<Step>> inputBlockLeaves() {
        return List.of(Pictures.fed()
                .start()
                .frames(1)
                .stop()
                .rest()
                .call(Ioctl.UNBIND, INPUT, 0)
                .call(Ioctl.UNBIND, DRIVER, 0)
                .steps());
    }

    /** Each is known to upset some version of the driver, and may end the boot. */
    static Map<String, List<Step>> provocations() {
        Supplier<CallRound> alone = () -> new CallRound().fromSensor().picture(FR, PixelFormat.RGB565);
        Map<String, List<Step>> rounds = new LinkedHashMap<>();
        CallRound beside = alone.get()
                .format(DS, PixelFormat.RGB565, SMALL)
                .start(DS)
                .start()
                .frames(1)
                .stop(DS)
                .frames(BUFFERS)
                .stop();
        rounds.put("unlinked-stop", beside.steps());
        rounds.put(
                "empty-crop",
                alone.get()
                        .crop(resizerOf(FR), new Rect(SMALL.width(), 0, 640, SMALL.height()))
                        .compose(resizerOf(FR), Size.MIN)
                        // No format fits an empty pad, but a node that is not linked may stream.
                        .link(FR, false)
                        .start()
                        .stop()
                        .steps());
        rounds.put(
                "unbind-streaming",
                alone.get().start().frames(1).call(Ioctl.UNBIND, DRIVER, 1).steps());
        rounds.put(
                "close-late",
                new CallRound()
                        .call(Ioctl.UNBIND, DRIVER, 1)
                        .sleep(1000)
                        .call(Ioctl.CLOSE, FR)
                        .steps());
        return rounds;
    }
}
