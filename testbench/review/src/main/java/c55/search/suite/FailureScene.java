package c55.search.suite;

import static c55.search.suite.CallRound.DRIVER;
import static c55.search.suite.CallRound.FR;
import static c55.search.suite.CallRound.INPUT;
import static c55.search.suite.CallRound.PARAMS;
import static c55.search.suite.CallRound.STATS;

import c55.calls.Failure;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PixelFormat;
import c55.linux.GuestBoard;
import c55.regmap.uapi.ParamsBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A part of the device's life in which each call is failed in turn.
 *
 * @param retry tries the same again, and must work
 */
public record FailureScene(String name, GuestBoard board, List<Step> before, List<Step> during, List<Step> retry) {
    /** Such calls cannot report an error, or may give less than was asked for. */
    private static final Set<Ioctl> MUTE =
            EnumSet.of(Ioctl.STREAMOFF, Ioctl.CLOSE, Ioctl.UNBIND, Ioctl.KILL, Ioctl.DQBUF, Ioctl.REQBUFS);

    public static List<FailureScene> all() {
        List<FailureScene> scenes = new ArrayList<>();
        for (GuestBoard board : List.of(GuestBoard.SENSOR, GuestBoard.MEMORY)) {
            scenes.add(probe(board.input() + "-probe", board, Lifetime.drivers(board)));
        }
        scenes.add(probe("memory-late-probe", GuestBoard.MEMORY, List.of(DRIVER, INPUT)));
        for (String last : List.of(FR, STATS, PARAMS)) {
            CallRound round = everyNode();
            if (last.equals(FR)) {
                round.withDmabufs();
            }
            // The first to start wakes the device, and the last starts the ISP.
            List<String> order = new ArrayList<>(Lives.NODES);
            Collections.rotate(order, -order.indexOf(last) - 1);
            scenes.add(stream(last.replaceAll(".* ", "") + "-last", GuestBoard.SENSOR, round, order));
        }
        scenes.add(stream(
                "pattern",
                GuestBoard.SENSOR,
                new CallRound()
                        .briefly()
                        .fromPattern(BusCode.SRGGB20_1X20, CallRound.SMALL)
                        .picture(FR, PixelFormat.RGB565),
                List.of(FR)));
        scenes.add(stream("memory", GuestBoard.MEMORY, Pictures.fed().briefly(), List.of(FR, INPUT)));
        CallRound questions = new CallRound()
                .call(Ioctl.SUBDEV_S_ROUTING, CallRound.resizerOf(FR), 0, 2, 1)
                .call(Ioctl.CLOSE, CallRound.resizerOf(FR))
                .call(Ioctl.SUBSCRIBE_EVENT, CallRound.ISP, Questions.CONTROL_EVENT, Control.MALI_C55_CAPABILITIES);
        scenes.add(new FailureScene(
                "questions",
                GuestBoard.SENSOR,
                new CallRound().call(Ioctl.ENUM_LINKS, FR).steps(),
                questions.call(Ioctl.CLOSE, Lifetime.ALL).steps(),
                works(GuestBoard.SENSOR)));
        scenes.add(leaving("sensor-leaving", GuestBoard.SENSOR));
        scenes.add(leaving("memory-leaving", GuestBoard.MEMORY));
        return scenes;
    }

    /** The probe, a stream, sleep and the remove, for a board that only some patches need. */
    public static List<FailureScene> on(String name, GuestBoard board) {
        List<FailureScene> scenes = new ArrayList<>(List.of(
                probe(name + "-probe", board, Lifetime.drivers(board)),
                stream(name + "-stream", board, alone(board), nodesOf(board)),
                leaving(name + "-leaving", board)));
        if (board.hasCamera()) {
            CallRound round = alone(board).start();
            List<Step> before = round.cut();
            List<Step> during = Cameras.controls(round, board).cut();
            scenes.add(new FailureScene(
                    name + "-controls",
                    board,
                    before,
                    during,
                    again(round.stop(), nodesOf(board)).steps()));
        }
        return scenes;
    }

    private static FailureScene leaving(String name, GuestBoard board) {
        CallRound round = alone(board).start().frames(1).stop();
        List<Step> before = round.cut();
        round.call(Ioctl.SUSPEND, "system").rest();
        return new FailureScene(
                name, board, before, Lifetime.unbound(round, board).steps(), rebound(board, Lifetime.drivers(board)));
    }

    private static List<String> nodesOf(GuestBoard board) {
        return board.hasCamera() ? List.of(CallRound.CRU) : board.isFedFromMemory() ? List.of(FR, INPUT) : List.of(FR);
    }

    static CallRound everyNode() {
        return new CallRound()
                .briefly()
                .fromSensor()
                .picture(FR, PixelFormat.NV12M)
                .picture(CallRound.DS, PixelFormat.RGB565)
                .with(STATS)
                .params(List.of(new ParamsBuilder().build()));
    }

    static CallRound alone(GuestBoard board) {
        return (board.hasCamera()
                        ? Cameras.smallest(board)
                        : board.isFedFromMemory()
                                ? Pictures.fed()
                                : new CallRound().fromSensor().picture(FR, PixelFormat.RGB565))
                .briefly();
    }

    /** A stream that must give a picture. */
    static List<Step> works(GuestBoard board) {
        return again(alone(board), nodesOf(board)).steps();
    }

    private static CallRound again(CallRound round, List<String> order) {
        order.forEach(node -> round.start(node).succeeds());
        return round.call(Ioctl.DQBUF, round.pictures()).succeeds().stop();
    }

    static List<Step> rebound(GuestBoard board, List<String> order) {
        CallRound round = new CallRound();
        order.forEach(driver -> round.call(Ioctl.BIND, driver));
        return Stream.concat(round.rest().steps().stream(), works(board).stream())
                .toList();
    }

    private static FailureScene probe(String name, GuestBoard board, List<String> order) {
        return new FailureScene(
                name,
                board,
                Lifetime.unbound(new CallRound(), board).steps(),
                order.stream()
                        .<Step>map(driver -> new Step.Call(Ioctl.BIND, driver))
                        .toList(),
                rebound(board, order));
    }

    private static FailureScene stream(String name, GuestBoard board, CallRound round, List<String> order) {
        List<Step> before = round.cut();
        order.forEach(round::start);
        List<Step> during = round.call(Ioctl.DQBUF, round.pictures()).stop().cut();
        return new FailureScene(
                name, board, before, during, again(round.rest(), order).steps());
    }

    public Case survey() {
        return session(new Step.Call(Ioctl.SURVEY, Lifetime.ALL, 1), during, List.of());
    }

    /**
     * The scene with one failure.
     *
     * @param turn that of the survey in which the site came
     * @param reported whether that turn's call must then fail, if it can
     */
    public Case failing(Failure.Site site, int turn, boolean reported) {
        List<Step> steps = new ArrayList<>(during);
        int place =
                survey().script().lineOf(turn - 1) - 2 - Lifetime.head(board).size() - before.size() - 1;
        if (reported
                && !site.what().mayBeIgnored()
                && place < steps.size()
                && steps.get(place) instanceof Step.Call call
                && !MUTE.contains(call.ioctl())) {
            steps.set(place, call.expecting("failure"));
        }
        // Without its endpoint the driver rightly stays bound, with no input. And V4L2 takes a sensor that failed to
        // stop to be streaming.
        boolean needsProbe = site.what() == Failure.NO_ENDPOINT
                || site.what() == Failure.SENSOR_STOP
                || (site.what() == Failure.I2C
                        && place < steps.size()
                        && steps.get(place) instanceof Step.Call made
                        && made.ioctl() == Ioctl.STREAMOFF);
        return session(
                site.call(),
                steps,
                needsProbe
                        ? Stream.concat(Lifetime.tail(board).stream(), rebound(board, Lifetime.drivers(board)).stream())
                                .toList()
                        : retry);
    }

    private Case session(Step order, List<Step> steps, List<Step> after) {
        return Case.searched(
                name,
                board,
                Stream.of(before, List.of(order), steps, List.<Step>of(new Step.Call(Ioctl.JOIN, Lifetime.ALL)), after)
                        .flatMap(List::stream)
                        .toList());
    }
}
