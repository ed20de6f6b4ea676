package c55.review.judging;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.graph.Isp;
import c55.driver.graph.Node;
import c55.driver.v4l2.Control;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Follows a session's calls, to tell what each means and whether it still means the same on both kernels. */
final class SessionSoFar {
    private static final Set<Ioctl> SETS = EnumSet.of(
            Ioctl.SUBDEV_S_FMT,
            Ioctl.SUBDEV_S_SELECTION,
            Ioctl.SUBDEV_S_CROP,
            Ioctl.SUBDEV_S_ROUTING,
            Ioctl.S_FMT,
            Ioctl.S_EXT_CTRLS);
    private static final Set<Ioctl> STREAMS =
            EnumSet.of(Ioctl.STREAMON, Ioctl.DQBUF, Ioctl.QBUF, Ioctl.DQEVENT, Ioctl.QUERYBUF);

    final Set<Integer> chosenPatterns = new HashSet<>();
    private final Set<String> set = new HashSet<>();
    private final Set<Node> unlinked = EnumSet.noneOf(Node.class);

    /** The entities that the two kernels have rightly left in different states. */
    private final Set<String> parted = new HashSet<>();

    /** The chip keeps some parameters from one stream to the next. */
    private boolean areParamsParted;

    private boolean isRoundParted;
    /** Nothing says what a value that is out of range does to a picture. */
    boolean isRoundWild;

    private boolean isRoundOver;
    private boolean hasRefusedParams;

    void nextRound() {
        isRoundParted = false;
        isRoundOver = false;
        isRoundWild = false;
    }

    Asked asked(Step.Call call) {
        boolean asksOnly = call.ioctl().name().contains("G_") && !set.contains(stateOf(call));
        return new Asked(
                call,
                asksOnly,
                Node.named(call.entity()).filter(unlinked::contains).isPresent());
    }

    /** Our sessions do not adapt to an answer as a program would, so what follows another answer is not held against a patch. */
    boolean onlyFollows(Step.Call call) {
        return isRoundOver
                || (areParamsParted && call.ioctl() == Ioctl.DQBUF)
                || (isRoundParted && STREAMS.contains(call.ioctl()))
                || (parted.contains(stateOf(call)) && !startsAfresh(call) && !STREAMS.contains(call.ioctl()));
    }

    /** {@code worst} is that of the call's differences, if it has any. */
    void take(Step.Call call, Answer before, Answer after, Optional<Direction> worst) {
        isRoundWild |= !after.failed() && asked(call).isOutOfRange();
        if (startsAfresh(call) && before.equals(after)) {
            parted.remove(stateOf(call));
        }
        if (SETS.contains(call.ioctl()) && !before.failed()) {
            set.add(stateOf(call));
            if (call.number("id") == Control.TEST_PATTERN) {
                chosenPatterns.add(call.number("value"));
            }
        }
        if (worst.filter(direction -> direction != Direction.TOWARDS || before.failed() != after.failed())
                .isPresent()) {
            if (SETS.contains(call.ioctl())) {
                parted.add(stateOf(call));
                isRoundParted |= call.number("try") == 0;
            } else if (before.failed() != after.failed()) {
                hasRefusedParams = !call.payload().isEmpty();
                isRoundOver = call.ioctl().signature().kind() == Ioctl.Kind.LIFE
                        || STREAMS.contains(call.ioctl())
                        || call.ioctl() == Ioctl.REQBUFS;
            }
        }
        areParamsParted |= isRoundOver && call.ioctl() == Ioctl.STREAMON && hasRefusedParams;
        if (call.ioctl() == Ioctl.BIND) {
            areParamsParted = false;
            Stream.of(set, unlinked, parted, chosenPatterns).forEach(Set::clear);
        } else if (call.ioctl() == Ioctl.SETUP_LINK && !before.failed()) {
            nodeOfLink(call).ifPresent(node -> {
                unlinked.remove(node);
                if (call.number("enable") == 0) {
                    unlinked.add(node);
                }
            });
        }
    }

    private static boolean startsAfresh(Step.Call call) {
        return call.ioctl() == Ioctl.S_FMT || (call.ioctl() == Ioctl.SUBDEV_S_FMT && call.number("pad") == 0);
    }

    private static String stateOf(Step.Call call) {
        return call.entity() + " " + call.number("try") + " " + call.number("id");
    }

    private static Optional<Node> nodeOfLink(Step.Call call) {
        boolean isStats = call.entity().endsWith(" isp") && call.number("pad") == Isp.STATS;
        return isStats ? Optional.of(Node.STATS) : Node.named(call.entity().replace(" resizer", ""));
    }
}
