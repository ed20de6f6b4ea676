package c55.testbench.rules;

import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.Ivc.FM;

import c55.regmap.C55;
import c55.regmap.Ivc;
import c55.vectors.trace.TraceEvent;

/** Follows whether the memory input is sending a frame. */
final class MemoryInput {
    private boolean used;
    private boolean sending;

    void follow(TraceEvent event) {
        if (starts(event)) {
            used = true;
            sending = true;
        } else if (event instanceof TraceEvent.Read read
                && read.device().equals(Ivc.MAP)
                && read.offset() == FM.frcon.address()
                && read.hasValue()) {
            sending = FM.frcon.extract(read.value()) != 0;
        } else if (event instanceof TraceEvent.SensorOn
                || (event instanceof TraceEvent.Write write
                        && write.device().equals(C55.MAP)
                        && write.offset() == INPUT_PORT.genVideoOn.address())) {
            used = false;
        }
    }

    static boolean starts(TraceEvent event) {
        return event instanceof TraceEvent.Write write
                && write.offset() == FM.frcon.address()
                && write.device().equals(Ivc.MAP)
                && FM.frcon.extract(write.value()) != 0;
    }

    boolean maySend() {
        return sending;
    }

    /** It is the source, and no frame can come until software asks for one. */
    boolean isKnownToRest() {
        return used && !sending;
    }
}
