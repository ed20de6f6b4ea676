package c55.search.suite;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.linux.GuestBoard;
import c55.linux.build.TestedDriver;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The steps that give a session fresh drivers, and that take them away so that their balance is checked. */
public final class Lifetime {
    static final String SENSOR_DRIVER = "c55-sensor";
    static final String RECEIVER_DRIVER = "c55-csi2";
    static final String ALL = "all";

    private Lifetime() {}

    /** In an order in which the stock drivers survive being unbound. */
    static List<String> drivers(GuestBoard board) {
        if (board.hasCamera()) {
            return List.of(
                    TestedDriver.RZG2L_CRU.toString(),
                    TestedDriver.RZG2L_CSI2.toString(),
                    board.camera().toString());
        }
        return board.isFedFromMemory()
                ? List.of(CallRound.INPUT, CallRound.DRIVER)
                : List.of(CallRound.DRIVER, RECEIVER_DRIVER, SENSOR_DRIVER);
    }

    static CallRound unbound(CallRound round, GuestBoard board) {
        drivers(board).forEach(driver -> round.call(Ioctl.UNBIND, driver, 0));
        return round;
    }

    static CallRound bound(CallRound round, GuestBoard board) {
        drivers(board).forEach(driver -> round.call(Ioctl.BIND, driver));
        return round;
    }

    static List<Step> head(GuestBoard board) {
        return bound(unbound(new CallRound(), board), board).rest().steps();
    }

    public static List<Step> tail(GuestBoard board) {
        return unbound(
                        new CallRound()
                                .call(Ioctl.JOIN, ALL)
                                .call(Ioctl.CLOSE, ALL)
                                .rest(),
                        board)
                .steps();
    }

    static List<Step> body(GuestBoard board, List<Step> steps) {
        int from = Collections.indexOfSubList(steps, head(board)) == 0
                ? head(board).size()
                : 0;
        int to = steps.size() - tail(board).size();
        return steps.subList(
                from, to >= from && steps.subList(to, steps.size()).equals(tail(board)) ? to : steps.size());
    }

    /** A session with less and less round its body, the shortest first. */
    public static List<Case> trimmed(Case session) {
        List<Step> body = session.body();
        return List.of(
                session.playing(body),
                session.playing(Stream.concat(body.stream(), tail(session.board()).stream())
                        .toList()),
                session);
    }
}
