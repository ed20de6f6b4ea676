package c55.search.suite;

import static c55.search.suite.CallRound.DS;
import static c55.search.suite.CallRound.FR;
import static c55.search.suite.CallRound.INPUT;
import static c55.search.suite.CallRound.STATS;
import static java.util.Comparator.comparing;

import c55.calls.RandomParams;
import c55.calls.Script;
import c55.calls.Step;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.BayerOrder;
import c55.regmap.C55;
import c55.regmap.Rect;
import c55.regmap.Size;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Makes a session that streams, with every choice drawn. Most have a consistent set-up, and so reach frames. */
final class RandomStream {
    private final Random random;
    private final Boundaries values;
    private final Case board;
    private final CallRound round = new CallRound().briefly();

    /** Its rectangles need not fit. The check of a link would refuse most of those, so it has fewer links too. */
    private final boolean loose;

    private RandomStream(Random random, Case board) {
        this.random = random;
        this.board = board;
        values = new Boundaries(random);
        loose = chance(8);
    }

    static List<Step> on(Case board, Random random) {
        return board.board().hasCamera()
                ? Cameras.drawn(board.board(), random)
                : new RandomStream(random, board).steps();
    }

    private List<Step> steps() {
        Size size =
                chance(70) ? CallRound.SMALL : new Size(values.side(Size.MIN.width()), values.side(Size.MIN.height()));
        BusCode code = input(size);
        if (chance(10)) {
            Rect crop = crop(size);
            round.window(crop);
            size = crop.size();
        }
        if (chance(12)) {
            round.raw(values.pick(PixelFormat.CAPTURE.stream()
                    .filter(format -> format.isBayer()
                            && (code.order() == null || format.code().order() == code.order()))
                    .toList()));
        } else if (chance(90)) {
            picture(FR, size);
        }
        if (chance(40) && board.board().soc().has(C55.ISP_GLOBAL_PARAMETER_STATUS.ds1Pipe)) {
            picture(DS, size);
        }
        if (chance(35)) {
            round.with(STATS);
        }
        if (chance(40)) {
            round.params(
                    Stream.generate(() -> RandomParams.next(random)).limit(2).toList());
        }
        if (chance(8)) {
            round.withDmabufs();
        }
        List<String> nodes = new ArrayList<>(round.nodes());
        Collections.shuffle(nodes, random);
        nodes.sort(comparing(node -> node.equals(INPUT)));
        nodes.stream()
                .filter(node -> !node.equals(INPUT) && chance(loose ? 40 : 5))
                .forEach(node -> round.link(node, false));
        nodes.forEach(round::start);
        round.frames(random.nextInt(2));
        return (chance(80) ? round.stop() : round).steps();
    }

    private BusCode input(Size size) {
        if (chance(board.input() == Script.Input.MEMORY ? 0 : 30)) {
            BusCode code = chance(70) ? BusCode.SRGGB20_1X20 : BusCode.RGB202020_1X60;
            round.fromPattern(code, size);
            return code;
        }
        if (board.board().soc().wiredAsRzv2h() && chance(50)) {
            round.fromCru(PixelFormat.RAW_CRU10, BusCode.SRGGB10_1X10, size);
            return BusCode.SRGGB10_1X10;
        }
        if (board.input() == Script.Input.MEMORY) {
            PixelFormat format = values.pick(PixelFormat.MEMORY_INPUT);
            round.fromMemory(format, format.code(), size);
            return format.code();
        }
        BusCode code = BusCode.of(values.pick(List.of(BayerOrder.values())), 12);
        round.fromSensor(code, size);
        return code;
    }

    private void picture(String node, Size size) {
        Rect crop = chance(loose ? 80 : 35) ? crop(size) : Rect.of(size);
        Size scaled = chance(loose ? 60 : 25)
                ? new Size(
                        values.within(Size.MIN.width(), crop.width()), values.within(Size.MIN.height(), crop.height()))
                : crop.size();
        round.picture(
                node,
                values.pick(PixelFormat.CAPTURE.stream()
                        .filter(format -> !format.isBayer())
                        .toList()),
                crop,
                scaled);
    }

    private Rect crop(Size frame) {
        int width = values.within(Size.MIN.width(), frame.width());
        int height = values.within(Size.MIN.height(), frame.height());
        return new Rect(
                values.within(0, frame.width() - (loose ? 0 : width)),
                values.within(0, frame.height() - (loose ? 0 : height)),
                width,
                height);
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }
}
