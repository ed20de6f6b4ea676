package c55.search.suite;

import static c55.search.suite.CallRound.DS;
import static c55.search.suite.CallRound.FR;
import static c55.search.suite.CallRound.INPUT;
import static c55.search.suite.CallRound.PARAMS;
import static c55.search.suite.CallRound.STATS;

import c55.calls.Ioctl;
import c55.calls.Script;
import c55.calls.Step;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PixelFormat;
import c55.linux.GuestBoard;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.SensorControl;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Calls that may overlap. The first thread is held at each of its points in turn, while the others go on.
 *
 * @param first a call, or a sleep during which the kernel's own threads are held
 * @param millis how long a hold lasts
 */
public record RaceScene(
        String name, GuestBoard board, List<Step> before, Step first, List<Step> others, List<Step> after, int millis) {
    /** Longer than a start or a stop takes, and than the frames of three buffers. */
    private static final int FRAMES_MILLIS = 45;

    private static final int AUTOSUSPEND_MILLIS = 3000;
    private static final Step A_FRAME = new Step.Sleep(12);
    private static final List<String> KINDS = List.of(FR, STATS, PARAMS);

    /** The {@code nth} place in a function at which a thread can be held. */
    public record Point(String function, int nth, boolean inKernel) {}

    public static List<RaceScene> all() {
        List<RaceScene> scenes = new ArrayList<>();
        for (String node : KINDS) {
            for (String other : Lives.NODES) {
                if (!other.equals(node) && (node.equals(FR) || !other.equals(DS))) {
                    startsAndStops(scenes, node, other);
                }
            }
            CallRound running = FailureScene.everyNode().start().call(Ioctl.DQBUF, node);
            List<Step> before = running.cut();
            Step queue = running.queue(node, 0).cut().get(0);
            scenes.add(sensor(
                    "QBUF on " + node, before, queue, List.of(), running.stop().steps()));
            // Its buffers are freed, in case the handler still has one.
            CallRound stopped = FailureScene.everyNode();
            Lives.NODES.stream().filter(each -> !each.equals(node)).forEach(stopped::start);
            before = stopped.start(node).cut();
            scenes.add(sensor(
                    "interrupt and STREAMOFF on " + node,
                    before,
                    A_FRAME,
                    stopped.stop(node).cut(),
                    stopped.sleep(FRAMES_MILLIS).stop().steps()));
        }
        CallRound busy = FailureScene.everyNode().start();
        Lives.NODES.forEach(node -> busy.call(Ioctl.DQBUF, node));
        List<Step> before = busy.cut();
        Lives.NODES.forEach(node -> busy.queue(node, 0));
        scenes.add(sensor(
                "interrupt and QBUF", before, A_FRAME, busy.cut(), busy.stop().steps()));
        settings(scenes);
        memory(scenes);
        Stream.of(Script.Input.values()).forEach(input -> timers(scenes, input));
        return scenes;
    }

    /** A sensor's controls and formats against the start and the stop of its stream, and the CRU's calls against its interrupt. */
    public static List<RaceScene> ofCamera(GuestBoard board) {
        CallRound round = FailureScene.alone(board);
        List<Step> loaded = round.load(CallRound.CRU).cut();
        Step.Call start = switching(CallRound.CRU, true);
        List<Step> running = joined(loaded, List.of(start, new Step.Call(Ioctl.DQBUF, CallRound.CRU).with("brief", 1)));
        Step queue = round.queue(CallRound.CRU, 0).cut().get(0);
        Step.Call stop = switching(CallRound.CRU, false);
        Step control = new Step.Call(Ioctl.S_EXT_CTRLS, Cameras.sensorOf(board), SensorControl.EXPOSURE.id(), 100);
        List<Step> after = round.stop().steps();
        String name = board.camera() + " ";
        return List.of(
                new RaceScene(name + "QBUF", board, running, queue, List.of(), after, FRAMES_MILLIS),
                new RaceScene(
                        name + "STREAMON and a control", board, loaded, start, List.of(control), after, FRAMES_MILLIS),
                new RaceScene(
                        name + "STREAMOFF and a control", board, running, stop, List.of(control), after, FRAMES_MILLIS),
                new RaceScene(
                        name + "a control and STREAMOFF",
                        board,
                        running,
                        control,
                        List.of(stop),
                        after,
                        FRAMES_MILLIS));
    }

    private static void startsAndStops(List<RaceScene> scenes, String node, String other) {
        for (boolean starts : List.of(true, false)) {
            for (boolean otherStarts : List.of(true, false)) {
                CallRound round = FailureScene.everyNode();
                for (String each : Lives.NODES) {
                    if ((starts && each.equals(node)) || (otherStarts && each.equals(other))) {
                        round.load(each);
                    } else {
                        round.start(each);
                    }
                }
                List<Step> before = round.cut();
                if (starts && otherStarts) {
                    round.call(Ioctl.DQBUF, FR).succeeds();
                }
                Step.Call first = switching(node, starts);
                Step.Call second = switching(other, otherStarts);
                if (starts == otherStarts || other.equals(node.equals(FR) ? STATS : FR) || other.equals(DS)) {
                    scenes.add(sensor(
                            first.ioctl() + " on " + node + " and " + second.ioctl() + " on " + other,
                            before,
                            first,
                            List.of(second),
                            slowed(round.sleep(FRAMES_MILLIS / 3).stop())));
                }
            }
        }
    }

    /** A race may leave the ISP running until it is suspended, and then fewer frames take less of our time. */
    private static List<Step> slowed(CallRound round) {
        return round.call(Ioctl.S_EXT_CTRLS, CallRound.SENSOR, Control.VBLANK, 30_000)
                .steps();
    }

    private static Step.Call switching(String node, boolean on) {
        return new Step.Call(on ? Ioctl.STREAMON : Ioctl.STREAMOFF, node).expecting("success");
    }

    private static void settings(List<RaceScene> scenes) {
        CallRound round = new CallRound()
                .briefly()
                .fromPattern(BusCode.SRGGB20_1X20, CallRound.SMALL)
                .picture(FR, PixelFormat.RGB565, new Rect(2, 2, 640, 480), Size.MIN);
        List<Step> before = round.start().cut();
        List<Step> changes = round.crop(CallRound.resizerOf(FR), new Rect(4, 4, 640, 480))
                .call(Ioctl.S_EXT_CTRLS, CallRound.TPG, Control.TEST_PATTERN, 1)
                .call(Ioctl.S_EXT_CTRLS, CallRound.TPG, Control.VBLANK, 300)
                .cut();
        List<Step> stop = round.stop().steps();
        for (int i = 0; i < changes.size(); i++) {
            scenes.add(sensor(
                    "setting " + (i + 1) + " and STREAMOFF",
                    before,
                    changes.get(i),
                    List.of(A_FRAME, stop.get(0)),
                    stop));
        }
        scenes.add(sensor("interrupt and settings", before, A_FRAME, changes, stop));
        scenes.add(sensor("STREAMOFF and settings", before, stop.get(0), changes, stop));
    }

    /** The input block's handler cannot be held, so the calls are. */
    private static void memory(List<RaceScene> scenes) {
        GuestBoard memory = GuestBoard.MEMORY;
        CallRound round = FailureScene.alone(GuestBoard.MEMORY);
        List<Step> setUp = round.start(FR).load(INPUT).cut();
        List<Step> running = joined(
                setUp,
                round.call(Ioctl.STREAMON, INPUT).call(Ioctl.DQBUF, INPUT).cut());
        Step queue = round.queue(INPUT, 0).cut().get(0);
        List<Step> format = round.pad(CallRound.IVC, 0, BusCode.SRGGB16_1X16, CallRound.SMALL)
                .cut();
        List<Step> again =
                round.sleep(2).call(Ioctl.STREAMOFF, INPUT).refill(INPUT).cut();
        List<Step> stop = round.stop().steps();
        Step.Call start = switching(INPUT, true);
        scenes.add(new RaceScene("QBUF on the input", memory, running, queue, List.of(), stop, FRAMES_MILLIS));
        scenes.add(new RaceScene(
                "STREAMOFF on the input", memory, running, switching(INPUT, false), List.of(), stop, FRAMES_MILLIS));
        scenes.add(
                new RaceScene("STREAMON on the input and a format", memory, setUp, start, format, stop, FRAMES_MILLIS));
        scenes.add(new RaceScene(
                "STREAMON on the input again", memory, joined(running, again), start, List.of(), stop, FRAMES_MILLIS));
    }

    private static void timers(List<RaceScene> scenes, Script.Input input) {
        CallRound round =
                FailureScene.alone(GuestBoard.of(input)).start().frames(1).stop();
        List<Step> awake = round.cut();
        String last = input == Script.Input.MEMORY ? INPUT : FR;
        round.load(FR);
        if (!last.equals(FR)) {
            round.call(Ioctl.STREAMON, FR).load(last);
        }
        List<Step> loaded = joined(awake, round.cut());
        List<Step> after = round.call(Ioctl.DQBUF, FR).succeeds().stop().steps();
        Step.Call start = switching(last, true);
        scenes.add(new RaceScene(
                input + " autosuspend and STREAMON",
                GuestBoard.of(input),
                loaded,
                new Step.Sleep(AUTOSUSPEND_MILLIS),
                List.of(start),
                after,
                FRAMES_MILLIS));
        scenes.add(new RaceScene(
                input + " STREAMOFF and autosuspend",
                GuestBoard.of(input),
                joined(loaded, List.of(start)),
                switching(last, false),
                List.of(),
                List.of(),
                AUTOSUSPEND_MILLIS));
    }

    private static RaceScene sensor(String name, List<Step> before, Step first, List<Step> others, List<Step> after) {
        return new RaceScene(
                name.replace("mali-c55 ", "").replace("3a ", ""),
                GuestBoard.SENSOR,
                before,
                first,
                others,
                after,
                FRAMES_MILLIS);
    }

    private static List<Step> joined(List<Step> one, List<Step> two) {
        return Stream.concat(one.stream(), two.stream()).toList();
    }

    /** Whether it is the kernel's threads that are held. */
    public boolean holdsKernel() {
        return first instanceof Step.Sleep;
    }

    /** The survey's turn in which the first thread runs. */
    public int firstTurn() {
        return new Script(board.input(), joined(Lifetime.head(board), before))
                        .calls()
                        .size()
                + (holdsKernel() ? 1 : 2);
    }

    /** With no overlap. */
    public Case survey() {
        return session(joined(List.of(new Step.Call(Ioctl.SURVEY, Lifetime.ALL, 1), first), others));
    }

    /** The first point is the first thread's. With more points, a lone other call has a thread of its own too. */
    public Case holding(List<Point> points) {
        List<Step> steps = new ArrayList<>();
        for (int i = points.size() - 1; i >= 0; i--) {
            Point point = points.get(i);
            int wait = i == 0 && first instanceof Step.Sleep sleep ? sleep.millis() + FRAMES_MILLIS : 0;
            steps.add(new Step.Call(
                    Ioctl.HOLD,
                    point.function(),
                    point.nth(),
                    i == 0 ? millis : FRAMES_MILLIS / (i + 1),
                    point.inKernel() ? 1 : 0,
                    wait));
        }
        if (first instanceof Step.Call call) {
            steps.add(call.inThread(true));
        }
        others.forEach(step -> steps.add(
                points.size() > 1 && others.size() == 1 && step instanceof Step.Call call
                        ? call.inThread(true)
                        : step));
        return session(steps);
    }

    private Case session(List<Step> overlap) {
        return Case.searched(
                name,
                board,
                joined(joined(before, overlap), joined(List.of(new Step.Call(Ioctl.JOIN, Lifetime.ALL)), after)));
    }
}
