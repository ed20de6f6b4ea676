package c55.search.suite;

import static c55.search.suite.CallRound.DS;
import static c55.search.suite.CallRound.FR;
import static c55.search.suite.CallRound.SMALL;
import static c55.search.suite.CallRound.STATS;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.Rect;
import c55.regmap.Size;
import java.util.ArrayList;
import java.util.List;

/** Streams in an order in which each follows each, to show what one leaves for the next. */
final class Successions {
    private Successions() {}

    static List<List<Step>> ofFormats() {
        List<List<Step>> streams = new ArrayList<>();
        for (PixelFormat format : PixelFormat.CAPTURE) {
            if (!format.isBayer()) {
                streams.add(once(sensor().picture(FR, format).picture(DS, format)));
            }
        }
        streams.add(once(sensor().raw(PixelFormat.SRGGB16)));
        return inPairs(streams);
    }

    static List<List<Step>> ofRoutes() {
        PixelFormat format = PixelFormat.RGB565;
        Rect crop = new Rect(4, 4, Size.MIN.width(), Size.MIN.height());
        return inPairs(List.of(
                once(sensor().picture(FR, format).picture(DS, format)),
                once(sensor().picture(FR, format, Rect.of(SMALL), Size.MIN).picture(DS, format, crop, Size.MIN)),
                once(sensor().picture(FR, format, crop, Size.MIN).picture(DS, format, Rect.of(SMALL), Size.MIN)),
                once(sensor().raw(PixelFormat.SRGGB16)),
                once(sensor().picture(DS, format).with(STATS).params(List.of(Parameters.meters()))),
                once(pattern(BusCode.SRGGB20_1X20).picture(FR, format)),
                once(pattern(BusCode.RGB202020_1X60).picture(FR, format))));
    }

    /** A de Bruijn sequence, which has each ordered pair once. */
    static <T> List<T> inPairs(List<T> items) {
        List<T> order = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            order.add(items.get(i));
            for (int j = i + 1; j < items.size(); j++) {
                order.addAll(List.of(items.get(i), items.get(j)));
            }
        }
        order.add(items.get(0));
        return order;
    }

    private static CallRound sensor() {
        return new CallRound().briefly().fromSensor();
    }

    private static CallRound pattern(BusCode code) {
        return new CallRound().briefly().fromPattern(code, SMALL);
    }

    /** One buffer for each node is enough, since the first frame has what was left. */
    private static List<Step> once(CallRound round) {
        round.nodes()
                .forEach(node ->
                        round.call(Ioctl.REQBUFS, node, 1).queue(node, 0).call(Ioctl.STREAMON, node));
        return round.call(Ioctl.DQBUF, round.nodes().get(0)).stop().steps();
    }
}
