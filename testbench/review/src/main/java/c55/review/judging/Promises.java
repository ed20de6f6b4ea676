package c55.review.judging;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Key;
import c55.driver.graph.Node;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.Errno;
import c55.linux.PortVocabulary;
import c55.regmap.Size;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** What V4L2 and the admin guide promise of an answer, and what they leave to the driver. The port's own choices are no promise. */
final class Promises {
    /** A driver may round a side to a multiple of up to this. */
    private static final int MOST_ALIGNMENT = 64;

    private static final long FIELD_ANY = 0;
    private static final long MUST_CONNECT = 1 << 2;
    private static final Set<Ioctl> MUST_REFUSE = EnumSet.of(Ioctl.QBUF, Ioctl.STREAMON, Ioctl.REQBUFS);

    private Promises() {}

    /** Whether the patch only offers more, which breaks no program. */
    static boolean isAddition(Asked asked, Answer before, Answer after) {
        Ioctl ioctl = asked.call().ioctl();
        if (before.failed() || after.failed()) {
            return before.errno() == Errno.ENOTTY.number();
        }
        return isList(ioctl)
                && after.values().containsAll(before.values())
                && after.values().size() == Set.copyOf(after.values()).size();
    }

    static boolean isList(Ioctl ioctl) {
        return ioctl == Ioctl.ENUM_FMT || ioctl == Ioctl.SUBDEV_ENUM_MBUS_CODE;
    }

    /** Of two answers of which at least one is an error. */
    static Direction ofError(Asked asked, Answer before, Answer after, Optional<Answer> port) {
        if (asked.startsUnlinked() || asked.isOutOfRange()) {
            return Direction.SIDEWAYS;
        }
        if (before.failed() && after.failed()) {
            return Direction.of(before.errno(), after.errno(), port.map(Answer::errno))
                    .freeIf(true);
        }
        if (after.failed()) {
            // The kernel's first rule is that what worked goes on working.
            return port.filter(Answer::failed).isPresent() ? Direction.TOWARDS : Direction.AWAY;
        }
        // A driver may gain a control or a target, and buffer.rst encourages a new format while there are buffers.
        boolean mustRefuse = MUST_REFUSE.contains(asked.call().ioctl())
                || (before.errno() == Errno.EBUSY.number() && asked.call().ioctl() != Ioctl.S_FMT);
        return Direction.of(true, false, port.map(Answer::failed)).freeIf(!mustRefuse);
    }

    /** Of one member of an answer. Nothing if it is not worth a word. */
    static Optional<Direction> ofMember(Asked asked, Key key, long before, long after, Optional<Long> port) {
        Direction plain = Direction.of(before, after, port);
        boolean grows = after > before;
        return Optional.ofNullable(
                switch (key.name()) {
                    case "width", "height" -> ofSide(asked, key, before, after, plain);
                    case "min_width", "min_height", "max_width", "max_height" ->
                        isSide(key, before) && !isSide(key, after) ? Direction.AWAY : Direction.SIDEWAYS;
                    case "left", "top" ->
                        plain.freeIf(isRounded(before, after)
                                || (after >= 0
                                        && !isGranted(asked, key, before)
                                        && !isGranted(asked, key, after)
                                        && asked.wanted(key.name()).isPresent()));
                    case "code", "pixelformat" ->
                        plain.freeIf(isKnown(key, after)
                                && (asked.isUnset()
                                        || (asked.wanted(key.name()).isPresent()
                                                && !isGranted(asked, key, before)
                                                && !isFixed(asked))));
                    // The largest parameter buffer grows with each new block.
                    case "sizeimage", "length" ->
                        grows && asked.node().equals(Optional.of(Node.PARAMS))
                                ? null
                                : plain.freeIf(grows || asked.isUnset());
                    case "bytesperline", "chroma_sizeimage", "bytesused" -> plain.freeIf(grows || asked.isUnset());
                    case "field", "colorspace" ->
                        before == FIELD_ANY
                                ? Direction.TOWARDS
                                : after == FIELD_ANY ? Direction.AWAY : Direction.SIDEWAYS;
                    case "value", "min", "max", "default" ->
                        plain.freeIf(asked.call().number("id") != Control.MALI_C55_CAPABILITIES
                                || key.name().equals("max"));
                    case "count" -> plain.freeIf(after > 0 && before > 0);
                    case "device_caps" -> (before & ~after) == 0 ? Direction.SIDEWAYS : Direction.AWAY;
                    // The suite starts each node unlinked, which says more.
                    case "flags" ->
                        asked.call().ioctl() == Ioctl.ENUM_LINKS
                                        && asked.node().isPresent()
                                        && (before ^ after) == MUST_CONNECT
                                ? null
                                : plain;
                    case "names_crc32" -> null;
                    default -> plain;
                });
    }

    private static Direction ofSide(Asked asked, Key key, long before, long after, Direction plain) {
        if (plain == Direction.TOWARDS) {
            return plain;
        }
        if (isSide(key, before) && !isSide(key, after)) {
            return Direction.AWAY;
        }
        boolean isBeyond = asked.wanted(key.name()).isPresent()
                && !isSide(key, asked.wanted(key.name()).getAsLong())
                && !isFixed(asked);
        return plain.freeIf(asked.isUnset() || isRounded(before, after) || (isBeyond && after % 2 == 0));
    }

    /** The admin guide gives the smallest and the largest frame. */
    private static boolean isSide(Key key, long value) {
        boolean isWidth = key.name().endsWith("width");
        return value >= (isWidth ? Size.MIN.width() : Size.MIN.height())
                && value <= (isWidth ? Size.MAX.width() : Size.MAX.height());
    }

    /** Any pad but the first only follows that one. */
    private static boolean isFixed(Asked asked) {
        return asked.call().number("pad") != 0;
    }

    private static boolean isGranted(Asked asked, Key key, long value) {
        return asked.wanted(key.name()).equals(OptionalLong.of(value));
    }

    private static boolean isRounded(long before, long after) {
        long multiple = after == 0 ? 2 : Math.min(MOST_ALIGNMENT, Long.lowestOneBit(after));
        return before % multiple != 0 && Math.abs(after - before) < multiple;
    }

    private static boolean isKnown(Key key, long value) {
        return value != 0
                && (key.form() == Key.Form.BUS_CODE ? PortVocabulary.busCode(value) : PortVocabulary.pixelFormat(value))
                        .isPresent();
    }
}
