package c55.search.suite;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.linux.GuestBoard;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Sessions in which a driver, a process or the whole system goes away, and then must work again. */
public final class Departures {
    private enum Moment {
        AT_REST,
        AWAKE,
        OPEN,
        STREAMING
    }

    private Departures() {}

    public static List<Case> on(GuestBoard board) {
        List<Case> sessions = new ArrayList<>();
        List<String> drivers = Lifetime.drivers(board);
        String own = board.hasCamera() ? drivers.get(0) : CallRound.DRIVER;
        String source =
                board.isFedFromMemory() && !board.hasCamera() ? CallRound.INPUT : drivers.get(drivers.size() - 1);
        for (Moment moment : Moment.values()) {
            for (String driver : board.hasCamera() ? drivers : List.of(own, source)) {
                boolean open = moment == Moment.OPEN || moment == Moment.STREAMING;
                CallRound round = at(board, moment)
                        .call(Ioctl.UNBIND, driver, open ? 1 : 0)
                        .sleep(20);
                sessions.add(session(
                        "unbind " + driver, moment, board, round, FailureScene.rebound(board, List.of(driver))));
            }
            if (moment != Moment.OPEN) {
                sessions.add(session("sleep", moment, board, sleeping(board, moment), FailureScene.works(board)));
            }
        }
        sessions.add(session(
                "kill",
                Moment.STREAMING,
                board,
                at(board, Moment.STREAMING).call(Ioctl.KILL, Lifetime.ALL).rest(),
                FailureScene.works(board)));
        for (List<String> going : List.of(List.of(own, source), List.of(source, own))) {
            for (List<String> coming : List.of(going, List.of(going.get(1), going.get(0)))) {
                CallRound round = new CallRound();
                going.forEach(driver -> round.call(Ioctl.UNBIND, driver, 0));
                sessions.add(session(
                        "unbind " + going.get(0) + " and bind " + coming.get(0) + " first",
                        Moment.AT_REST,
                        board,
                        round,
                        FailureScene.rebound(board, coming)));
            }
        }
        return sessions;
    }

    private static CallRound sleeping(GuestBoard board, Moment moment) {
        CallRound round = at(board, moment).call(Ioctl.SUSPEND, "system");
        if (moment == Moment.STREAMING) {
            // A driver may refuse to sleep. Either way its stream must go on.
            round.nodes().forEach(round::drain);
            round.nodes().forEach(round::refill);
            round.call(Ioctl.DQBUF, round.pictures()).succeeds().stop();
        }
        return round.rest();
    }

    private static CallRound at(GuestBoard board, Moment moment) {
        CallRound round = FailureScene.alone(board).start().frames(1);
        return moment == Moment.STREAMING
                ? round
                : moment == Moment.AWAKE ? round.stop() : round.stop().rest();
    }

    private static Case session(String what, Moment moment, GuestBoard board, CallRound round, List<Step> after) {
        String name = (board.hasCamera() ? board.camera() : board.input()) + " " + what + ", "
                + moment.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return Case.searched(
                name,
                board,
                Stream.concat(round.steps().stream(), after.stream()).toList());
    }
}
