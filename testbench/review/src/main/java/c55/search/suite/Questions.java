package c55.search.suite;

import static c55.search.suite.CallRound.DS;
import static c55.search.suite.CallRound.FR;
import static c55.search.suite.CallRound.INPUT;
import static c55.search.suite.CallRound.ISP;
import static c55.search.suite.CallRound.IVC;
import static c55.search.suite.CallRound.PARAMS;
import static c55.search.suite.CallRound.SMALL;
import static c55.search.suite.CallRound.STATS;
import static c55.search.suite.CallRound.TPG;
import static c55.search.suite.CallRound.resizerOf;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.graph.Resizer;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.Rect;
import c55.regmap.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rounds that stream nothing. They ask each entity all that it can say, with values on both sides of each limit. */
final class Questions {
    private static final List<Size> SIZES = List.of(new Size(1, 1), new Size(99_999, 99_999), new Size(1283, 723));
    private static final List<Rect> CROPS = List.of(
            new Rect(-5, -5, 1, 1), new Rect(30, 20, 9999, 9999), new Rect(0, 0, 1, 1), new Rect(14, 6, 900, 600));
    /** These will never be a pad, an index or a type. */
    private static final int NONE = 99;

    static final int CONTROL_EVENT = 3;
    private static final int FRAME_SYNC_EVENT = 4;

    private Questions() {}

    static List<List<Step>> ofIsp() {
        List<List<Step>> rounds = new ArrayList<>();
        List<BusCode> codes = Stream.concat(
                        BusCode.ISP_INPUTS.stream(),
                        Stream.of(BusCode.RGB121212_1X36, BusCode.YUV10_1X30, BusCode.SGRBG16_1X16, BusCode.UNKNOWN))
                .toList();
        rounds.add(subdev(TPG, 1, codes));
        rounds.add(subdev(ISP, 5, codes));
        rounds.add(subdev(resizerOf(FR), 3, codes));
        rounds.add(subdev(resizerOf(DS), 2, codes));
        rounds.add(routes());
        rounds.add(Stream.concat(
                        new CallRound().call(Ioctl.SUBDEV_S_ROUTING, resizerOf(FR), 0, 1, 2).steps().stream(),
                        subdev(resizerOf(FR), 3, codes).stream())
                .toList());
        Stream.of(ISP, resizerOf(FR), resizerOf(DS)).map(Questions::selections).forEach(rounds::add);
        rounds.add(controls());
        rounds.add(node(FR, PixelFormat.CAPTURE));
        rounds.add(node(DS, List.of(PixelFormat.NV12M)));
        rounds.add(node(STATS, List.of()));
        rounds.add(node(PARAMS, List.of()));
        return rounds;
    }

    static List<List<Step>> ofInputBlock() {
        return List.of(subdev(IVC, 2, BusCode.ALL), node(INPUT, PixelFormat.MEMORY_INPUT));
    }

    static List<Step> subdev(String name, int pads, List<BusCode> codes) {
        CallRound round = new CallRound()
                .call(Ioctl.ENUM_LINKS, name)
                .call(Ioctl.SUBSCRIBE_EVENT, name, FRAME_SYNC_EVENT, 0)
                .call(Ioctl.SUBSCRIBE_EVENT, name, NONE, 0)
                .call(Ioctl.UNSUBSCRIBE_EVENT, name, NONE, 0)
                .call(Ioctl.SUBDEV_G_ROUTING, name, 0)
                .call(Ioctl.SUBDEV_S_CROP, name, 1, 0, 2, 2, 700, 500);
        Runnable look = () -> IntStream.range(0, pads).forEach(pad -> round.call(Ioctl.SUBDEV_G_FMT, name, 0, pad));
        Runnable lookAtAll = () -> {
            look.run();
            round.call(Ioctl.SUBDEV_G_SELECTION, name, 0, 0, 0).call(Ioctl.SUBDEV_G_SELECTION, name, 0, 0, 1);
        };
        lookAtAll.run();
        for (int pad = 0; pad < pads; pad++) {
            round.call(Ioctl.SUBDEV_ENUM_MBUS_CODE, name, pad);
            for (BusCode code : codes) {
                round.call(Ioctl.SUBDEV_ENUM_FRAME_SIZE, name, pad, code.code(), 0)
                        .call(Ioctl.SUBDEV_ENUM_FRAME_SIZE, name, pad, code.code(), 1);
                round.pad(name, pad, code, SMALL);
                look.run();
            }
            round.call(Ioctl.SUBDEV_ENUM_FRAME_SIZE, name, pad, BusCode.YUV10_1X30.code(), 2);
            for (Size size : SIZES) {
                round.crop(name, new Rect(2, 4, 640, 480)).pad(name, pad, codes.get(1), size);
                lookAtAll.run();
            }
            round.call(Ioctl.SUBDEV_S_FMT, name, 1, pad, codes.get(2).code(), 800, 600)
                    .call(Ioctl.SUBDEV_G_FMT, name, 1, pad);
            look.run();
        }
        return round.steps();
    }

    private static List<Step> routes() {
        CallRound round = new CallRound();
        for (int states = 0; states < 9; states++) {
            for (String resizer : List.of(resizerOf(FR), resizerOf(DS))) {
                round.call(Ioctl.SUBDEV_S_ROUTING, resizer, 0, states % 3, states / 3)
                        .call(Ioctl.SUBDEV_G_FMT, resizer, 0, Resizer.SOURCE);
            }
        }
        return round.call(Ioctl.SUBDEV_S_ROUTING, resizerOf(FR), 0, 1, 2)
                .pad(resizerOf(FR), Resizer.BYPASS, BusCode.RGB202020_1X60, SMALL)
                .call(Ioctl.SUBDEV_ENUM_MBUS_CODE, resizerOf(FR), Resizer.SOURCE)
                .steps();
    }

    private static List<Step> selections(String name) {
        CallRound round = new CallRound()
                .call(Ioctl.SUBDEV_S_ROUTING, name, 0, 2, 0)
                .pad(name, 0, BusCode.SRGGB20_1X20, SIZES.get(2));
        for (Rect crop : CROPS) {
            // A negative corner counts as a huge one, which leaves no pixels. That is harmless until a stream starts.
            round.crop(name, crop)
                    .call(Ioctl.SUBDEV_G_SELECTION, name, 0, 0, 0)
                    .call(Ioctl.SUBDEV_G_SELECTION, name, 0, 0, 1)
                    .call(Ioctl.SUBDEV_G_FMT, name, 0, 1);
        }
        for (Size size : List.of(SIZES.get(0), SIZES.get(1), new Size(700, 300))) {
            round.compose(name, size)
                    .call(Ioctl.SUBDEV_G_SELECTION, name, 0, 0, 1)
                    .call(Ioctl.SUBDEV_G_FMT, name, 0, 1);
        }
        return round.call(Ioctl.SUBDEV_G_SELECTION, name, 0, 1, 0)
                .call(Ioctl.SUBDEV_S_SELECTION, name, 0, 1, 0, 0, 0, 640, 480)
                .steps();
    }

    private static List<Step> controls() {
        CallRound round = new CallRound()
                .call(Ioctl.QUERY_EXT_CTRL, ISP, Control.MALI_C55_CAPABILITIES)
                .call(Ioctl.G_TOPOLOGY, ISP)
                .call(Ioctl.S_EXT_CTRLS, ISP, Control.MALI_C55_CAPABILITIES, 1)
                .call(Ioctl.SUBSCRIBE_EVENT, ISP, CONTROL_EVENT, Control.MALI_C55_CAPABILITIES);
        for (int id : List.of(Control.TEST_PATTERN, Control.HBLANK, Control.VBLANK, Control.PIXEL_RATE)) {
            round.call(Ioctl.QUERY_EXT_CTRL, TPG, id)
                    .call(Ioctl.TRY_EXT_CTRLS, TPG, id, 3)
                    .call(Ioctl.QUERYMENU, TPG, id, 1)
                    .call(Ioctl.S_EXT_CTRLS, TPG, id, 2)
                    .call(Ioctl.SUBSCRIBE_EVENT, TPG, CONTROL_EVENT, id);
        }
        for (Size size : List.of(
                Size.MIN,
                SMALL,
                Size.DEFAULT,
                new Size(3840, 2160),
                new Size(4600, 4000),
                new Size(5000, 4200),
                Size.MAX)) {
            round.pad(TPG, 0, BusCode.SRGGB20_1X20, size).call(Ioctl.QUERY_EXT_CTRL, TPG, Control.VBLANK);
        }
        return round.call(Ioctl.SUBDEV_S_FMT, TPG, 1, 0, BusCode.SRGGB20_1X20.code(), 800, 600)
                .call(Ioctl.QUERY_EXT_CTRL, TPG, Control.VBLANK)
                .steps();
    }

    static List<Step> node(String name, List<PixelFormat> formats) {
        CallRound round = new CallRound()
                .call(Ioctl.ENUM_LINKS, name)
                .call(Ioctl.QUERYCAP, name)
                .call(Ioctl.G_FMT, name);
        Stream.of(
                        BusCode.UNKNOWN,
                        BusCode.RGB121212_1X36,
                        BusCode.RGB202020_1X60,
                        BusCode.YUV10_1X30,
                        BusCode.SGBRG16_1X16,
                        BusCode.METADATA_FIXED)
                .forEach(code -> round.call(Ioctl.ENUM_FMT, name, code.code()));
        formats.forEach(format -> round.call(Ioctl.TRY_FMT, name, format.fourccCode(), 1283, 723, 0));
        SIZES.forEach(size -> round.call(Ioctl.TRY_FMT, name, NONE, size.width(), size.height(), 0));
        PixelFormat format = formats.contains(PixelFormat.NV12M) ? PixelFormat.NV12M : PixelFormat.SRGGB8;
        round.format(name, format, SMALL).call(Ioctl.G_FMT, name);
        round.call(Ioctl.CREATE_BUFS, name, 1, -1, 0)
                .call(Ioctl.CREATE_BUFS, name, 1, 0, 1)
                .call(Ioctl.CREATE_BUFS, name, 1, 0, 0)
                .call(Ioctl.CREATE_BUFS, name, 1, 4096, 0);
        return round.format(name, format, Size.MIN)
                .call(Ioctl.G_FMT, name)
                .call(Ioctl.REQBUFS, name, 1)
                .call(Ioctl.QBUF, name, NONE, 0)
                .call(Ioctl.QUERYBUF, name, 0)
                .call(Ioctl.EXPBUF, name, 0, 0)
                .call(Ioctl.PREPARE_BUF, name, 0, 0)
                .call(Ioctl.REQBUFS, name, 2, 1)
                .call(Ioctl.REQBUFS, name, 0)
                .steps();
    }
}
