package c55.search.suite;

import c55.calls.Failure;
import c55.calls.Ioctl;
import c55.calls.Key;
import c55.calls.RandomParams;
import c55.calls.Script;
import c55.calls.Step;
import c55.linux.GuestBoard;
import c55.linux.GuestSetup;
import c55.model.soc.SocProfile;
import c55.regmap.Size;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes new sessions, and changes those that there are. */
public final class Mutator {
    public static final int MOST_STEPS = 150;
    private static final List<Ioctl> ON_ENTITIES =
            Stream.of(Ioctl.values()).filter(Ioctl::needsEntity).toList();

    private final Random random;
    private final Boundaries values;
    private final boolean disturbs;

    /** The driver functions that each kind of call has been seen to run, which is where it can be held or failed. */
    private final Map<Ioctl, NavigableSet<String>> functions = new EnumMap<>(Ioctl.class);

    /** Unless it {@code disturbs}, it adds no failure, no schedule and no departure. */
    public Mutator(Random random, boolean disturbs) {
        this.random = random;
        this.disturbs = disturbs;
        values = new Boundaries(random);
    }

    /** Each with no calls. The commonest come several times. */
    public static List<Case> boards() {
        GuestBoard sensor = GuestBoard.SENSOR;
        return Stream.of(
                        sensor,
                        GuestBoard.MEMORY,
                        sensor,
                        sensor.on(SocProfile.NO_DS),
                        sensor,
                        GuestBoard.RZV2H,
                        sensor,
                        sensor.on(SocProfile.NO_FR_SCALER).with(GuestSetup.Trigger.EDGE))
                .map(Mutator::empty)
                .toList();
    }

    public static Case empty(GuestBoard board) {
        return Case.searched("fuzz", board, List.of());
    }

    public void learn(Ioctl call, Collection<String> ran) {
        functions.computeIfAbsent(call, unused -> new TreeSet<>()).addAll(ran);
    }

    public List<Step> fresh(Case board) {
        return random.nextInt(4) == 0 ? List.of() : RandomStream.on(board, random);
    }

    /** {@code other} is a session to take steps from. */
    public Case mutated(Case board, List<Step> body, List<Step> other) {
        List<Step> steps = new ArrayList<>(body);
        for (int changes = 1 + random.nextInt(1 + random.nextInt(4)); changes > 0; changes--) {
            change(board.board(), steps, other);
        }
        return board.around(steps.subList(0, Math.min(steps.size(), MOST_STEPS)));
    }

    private void change(GuestBoard board, List<Step> steps, List<Step> other) {
        int at = random.nextInt(steps.size() + 1);
        int end = Math.min(steps.size(), at + 1 + random.nextInt(3));
        int choice = steps.isEmpty() ? 0 : random.nextInt(disturbs ? 100 : 84);
        if (choice < 32) {
            steps.addAll(
                    at,
                    Stream.generate(() -> stray(board, steps))
                            .limit(1 + random.nextInt(steps.isEmpty() ? 24 : 6))
                            .toList());
        } else if (choice < 58) {
            revalue(board, steps);
        } else if (choice < 61) {
            resize(steps);
        } else if (choice < 67) {
            steps.subList(at, end).clear();
        } else if (choice < 76) {
            List<Step> run = List.copyOf(steps.subList(at, end));
            steps.subList(at, random.nextBoolean() ? at : end).clear();
            steps.addAll(random.nextInt(steps.size() + 1), run);
        } else if (choice < 79) {
            int from = random.nextInt(other.size() + 1);
            steps.addAll(
                    random.nextBoolean() ? at : steps.size(),
                    other.subList(random.nextBoolean() ? 0 : from, other.size()));
        } else if (choice < 82) {
            steps.add(at, new Step.Sleep(1 + random.nextInt(15)));
        } else if (choice < 84) {
            steps.add(at, new Step.Call(Ioctl.CLOSE, values.pick(nodes(board))));
        } else if (choice < 87) {
            steps.addAll(random.nextBoolean() ? at : steps.size(), departure(board));
        } else if (choice < 91) {
            steps.addAll(0, failedProbe(board));
        } else {
            disturb(steps);
        }
    }

    private static List<String> nodes(GuestBoard board) {
        if (board.hasCamera()) {
            return List.of(CallRound.CRU);
        }
        return Stream.concat(Lives.NODES.stream(), Stream.of(CallRound.INPUT).filter(unused -> board.isFedFromMemory()))
                .toList();
    }

    private Step stray(GuestBoard board, List<Step> steps) {
        Ioctl ioctl = values.pick(ON_ENTITIES);
        // Those that change something come twice as often as those that ask.
        ioctl = ioctl.name().matches(".*(S_|STREAM|BUF|SETUP).*") ? ioctl : values.pick(ON_ENTITIES);
        List<String> subdevices = new ArrayList<>(List.of(
                CallRound.ISP, CallRound.TPG, CallRound.resizerOf(CallRound.FR), CallRound.resizerOf(CallRound.DS)));
        if (board.isFedFromMemory()) {
            subdevices.add(CallRound.IVC);
        }
        String entity = values.pick(
                board.hasCamera() && ioctl.signature().kind() != Ioctl.Kind.NODE
                        ? Cameras.subdevices(board)
                        : switch (ioctl.signature().kind()) {
                            case NODE -> nodes(board);
                            case CONTROL -> List.of(CallRound.TPG, CallRound.TPG, CallRound.ISP);
                            case LINK ->
                                Stream.concat(subdevices.stream(), Stream.of(CallRound.PARAMS, CallRound.CSI2))
                                        .toList();
                            default -> subdevices;
                        });
        List<Long> sides = sides(steps);
        Step.Call call = new Step.Call(
                ioctl,
                entity,
                ioctl.signature().keys().stream()
                        .mapToLong(key -> values.of(key, sides))
                        .toArray());
        return entity.equals(CallRound.PARAMS)
                        && call.ioctl().signature().helper().equals("queue")
                ? refilled(call)
                : call;
    }

    private Step.Call refilled(Step.Call call) {
        byte[] payload = RandomParams.next(random);
        return call.with("bytesused", payload.length).carrying(payload);
    }

    static List<Long> sides(List<Step> steps) {
        return new Script(Script.Input.SENSOR, steps)
                .calls().stream()
                        .flatMap(call -> Stream.of(call.number("width"), call.number("height")))
                        .filter(side -> side > 0)
                        .distinct()
                        .map(Long::valueOf)
                        .toList();
    }

    /** The sensor, the receivers and the CRU are searched only on a board of their own. */
    static boolean takesOtherValues(Step.Call call) {
        return !call.values().isEmpty()
                && call.ioctl() != Ioctl.DQBUF
                && !List.of(CallRound.SENSOR, CallRound.CSI2).contains(call.entity())
                && !CallRound.CAMERA_PATH.contains(call.entity());
    }

    private void revalue(GuestBoard board, List<Step> steps) {
        int at = placeOf(
                steps,
                call -> (takesOtherValues(call)
                                || (board.hasCamera()
                                        && !call.values().isEmpty()
                                        && call.ioctl().needsEntity()
                                        && call.ioctl() != Ioctl.DQBUF))
                        && (random.nextInt(4) == 0
                                || call.values().size() > 3
                                || !call.payload().isEmpty()));
        if (at >= 0) {
            Step.Call call = (Step.Call) steps.get(at);
            Key key = values.pick(call.ioctl().signature().keys());
            steps.set(
                    at,
                    !call.payload().isEmpty() && random.nextInt(5) > 0
                            ? refilled(call)
                            : call.with(key.name(), values.of(key, sides(steps))));
        }
    }

    /** One side changes wherever it stands, so the pipeline still agrees with itself. */
    private void resize(List<Step> steps) {
        String key = random.nextBoolean() ? "width" : "height";
        int at = placeOf(steps, call -> call.number(key) > 0);
        if (at >= 0) {
            int old = ((Step.Call) steps.get(at)).number(key);
            int side = values.side(Size.MIN.height());
            steps.replaceAll(
                    step -> step instanceof Step.Call call && call.number(key) == old ? call.with(key, side) : step);
        }
    }

    private List<Step> departure(GuestBoard board) {
        String driver = values.pick(Lifetime.drivers(board).stream()
                .filter(name -> !name.equals(Lifetime.RECEIVER_DRIVER))
                .toList());
        CallRound round = new CallRound();
        return (switch (random.nextInt(6)) {
                    case 0 -> round.call(Ioctl.KILL, Lifetime.ALL);
                    case 1 -> round.call(Ioctl.SUSPEND, "system");
                    case 2 -> round.call(Ioctl.UNBIND, driver, 1);
                    case 3 -> round.call(Ioctl.UNBIND, driver, 0).call(Ioctl.BIND, driver);
                    default ->
                        round.call(Ioctl.CLOSE, Lifetime.ALL)
                                .rest()
                                .call(Ioctl.UNBIND, driver, 0)
                                .call(Ioctl.BIND, driver)
                                .rest();
                })
                .steps();
    }

    private List<Step> failedProbe(GuestBoard board) {
        CallRound round = Lifetime.unbound(new CallRound(), board).add(failure(Failure.BAD_ENDPOINT));
        return Lifetime.bound(Lifetime.bound(round, board), board).rest().steps();
    }

    private Step failure(Failure last) {
        return new Failure.Site(
                        Failure.values()[random.nextInt(last.ordinal() + 1)],
                        "",
                        1 + random.nextInt(1 + random.nextInt(8)))
                .call();
    }

    /** Fails something in a call, or holds it or the interrupt while the next steps go on. */
    private void disturb(List<Step> steps) {
        int at = placeOf(
                steps,
                call -> call.ioctl().name().matches("STREAM.*")
                        || (random.nextInt(4) == 0
                                && !functions
                                        .getOrDefault(call.ioctl(), new TreeSet<>())
                                        .isEmpty()));
        if (at < 0) {
            return;
        }
        Step.Call call = (Step.Call) steps.get(at);
        boolean inKernel = random.nextInt(3) == 0;
        List<String> ran = List.copyOf(functions.getOrDefault(inKernel ? Ioctl.DQBUF : call.ioctl(), new TreeSet<>()));
        if (random.nextBoolean() || ran.isEmpty() || !call.ioctl().needsEntity()) {
            List<Failure> kinds = Stream.of(Failure.values())
                    .filter(kind -> kind.compareTo(Failure.PIPELINE) >= 0
                            || (kind.compareTo(Failure.CLOCK) >= 0 && kind.compareTo(Failure.DMABUF) <= 0)
                            || kind == Failure.ALLOC)
                    .toList();
            steps.add(at, new Failure.Site(values.pick(kinds), "", 1 + random.nextInt(3) / 2).call());
        } else {
            steps.add(Math.min(steps.size(), at + 2 + random.nextInt(3)), new Step.Call(Ioctl.JOIN, Lifetime.ALL));
            steps.set(at, call.inThread(!inKernel));
            steps.add(
                    at,
                    new Step.Call(
                            Ioctl.HOLD,
                            values.pick(ran),
                            1 + random.nextInt(1 + random.nextInt(6)),
                            10 + random.nextInt(35),
                            inKernel ? 1 : 0,
                            inKernel ? 15 : 0));
        }
    }

    /** Of some call that fits, or -1. */
    private int placeOf(List<Step> steps, Predicate<Step.Call> fits) {
        List<Integer> places = IntStream.range(0, steps.size())
                .filter(i -> steps.get(i) instanceof Step.Call call && fits.test(call))
                .boxed()
                .toList();
        return places.isEmpty() ? -1 : values.pick(places);
    }
}
