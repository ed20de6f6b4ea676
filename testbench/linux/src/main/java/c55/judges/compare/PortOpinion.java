package c55.judges.compare;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.graph.VideoNode;
import c55.driver.v4l2.Quirk;
import c55.linux.FrameSettings;
import c55.linux.GuestBoard;
import c55.linux.Transcript;
import c55.model.soc.FrameSource;
import c55.model.soc.SocProfile;
import c55.session.BoardOptions;
import c55.testbench.check.Checker;
import c55.vectors.files.InputException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** Plays a session on our port, to learn what the kernel's documents promise. */
public final class PortOpinion {
    /** The port cannot make these, and what comes after one may depend on it. */
    private static final Set<Ioctl> UPSETS = EnumSet.of(
            Ioctl.CREATE_BUFS,
            Ioctl.PREPARE_BUF,
            Ioctl.SUBDEV_S_CROP,
            Ioctl.UNBIND,
            Ioctl.BIND,
            Ioctl.KILL,
            Ioctl.SUSPEND,
            Ioctl.FAIL,
            Ioctl.HOLD);

    private final PortSession port;
    private boolean isLost;

    private PortOpinion(PortSession port) {
        this.port = port;
    }

    /** A turn has no answer where the port has no opinion. Each round must set up all that it needs. */
    public static Transcript of(List<List<Step>> rounds, GuestBoard board, FrameSource scene, Set<Quirk> quirks) {
        // On an RZ/V2H the port would drive the camera itself, which Linux leaves to programs.
        SocProfile soc = board.soc().wiredAsRzv2h() ? SocProfile.FULL : board.soc();
        try (PortSession port = new PortSession(
                new BoardOptions(scene, 1, false, Map.of(), OptionalLong.empty()),
                soc,
                quirks,
                board.input(),
                transcript -> Checker.live(List.of(FrameSettings.recorder(() -> transcript)), Set.of(), soc)
                        .listener(null))) {
            PortOpinion opinion = new PortOpinion(port);
            rounds.forEach(opinion::play);
            return port.transcript;
        }
    }

    private void play(List<Step> round) {
        if (isLost) {
            port.player.entities().stream()
                    .filter(VideoNode.class::isInstance)
                    .forEach(node -> port.player.make(new Step.Call(Ioctl.CLOSE, node.name())));
            isLost = false;
        }
        for (Step step : round) {
            int turns = port.transcript.turns.size();
            try {
                take(step);
            } catch (InputException tooLong) {
                isLost = true;
            }
            if (step instanceof Step.Call && port.transcript.turns.size() == turns) {
                port.transcript.nextCall();
            }
        }
    }

    private void take(Step step) {
        if (!(step instanceof Step.Call call)) {
            port.take(step);
            return;
        }
        boolean onlyTries = call.number("try") != 0;
        isLost |= (UPSETS.contains(call.ioctl()) && !onlyTries)
                || call.aside()
                || (call.ioctl().needsEntity() && port.player.target(call).isEmpty());
        if (!isLost && canMake(call)) {
            port.take(call);
        }
    }

    /** Whose memory a buffer is, and whether the player looks at it, are no matter to a driver's answers. */
    private boolean canMake(Step.Call call) {
        boolean isOnNode =
                port.player.target(call).filter(VideoNode.class::isInstance).isPresent();
        return !call.with("dmabuf", 0).with("brief", 0).isExtra()
                || (isOnNode && (call.ioctl() == Ioctl.TRY_FMT || call.ioctl() == Ioctl.CLOSE));
    }
}
