package c55.linux.compare;

import c55.driver.graph.Entity;
import c55.driver.v4l2.Ioctl;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;

/** One line of a session: a call, or a pause. */
sealed interface Step {
    /**
     * A call on an entity's device.
     *
     * @param values one for each of the call's keys
     * @param payload what a parameter buffer is filled with first, in hex
     */
    record Call(Ioctl ioctl, String entity, List<Long> values, String payload) implements Step {
        Call(Ioctl ioctl, Entity entity, long... values) {
            this(ioctl, entity.name(), LongStream.of(values).boxed().toList(), "");
        }

        int number(int index) {
            return values.get(index).intValue();
        }

        Call carrying(byte[] bytes) {
            return new Call(ioctl, entity, values, HexFormat.of().formatHex(bytes));
        }
    }

    record Sleep(int millis) implements Step {}
}
