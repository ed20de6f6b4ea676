package c55.model.device;

import c55.model.soc.EventClock;
import c55.model.soc.SocProfile;
import c55.regmap.RegisterMap;
import c55.regmap.wire.RegisterBus;
import c55.regmap.wire.WireListener;

/** A device's register port: each access costs cycles, and is heard by the wire listeners. */
final class TimedBus implements RegisterBus {
    private final RegisterMap map;
    private final RegisterBus target;
    private final EventClock clock;
    private final SocProfile profile;
    private final WireListener wires;

    TimedBus(RegisterMap map, RegisterBus target, Surroundings soc, SocProfile profile) {
        this.map = map;
        this.target = target;
        clock = soc.clock();
        this.profile = profile;
        wires = soc.wires();
    }

    @Override
    public int read(int offset) {
        clock.advance(profile.readCycles());
        int value = target.read(offset);
        wires.read(clock.now(), map, offset, value);
        return value;
    }

    @Override
    public void write(int offset, int value) {
        clock.advance(profile.writeCycles());
        wires.write(clock.now(), map, offset, value);
        target.write(offset, value);
    }

    @Override
    public void copyFrom(int offset, int[] into, int first, int count) {
        int done = 0;
        while (done < count) {
            int words = advanceForRun(count - done);
            target.copyFrom(offset + 4 * done, into, first + done, words);
            wires.copyFrom(clock.now(), map, offset + 4 * done, into, first + done, words);
            done += words;
        }
    }

    @Override
    public void copyTo(int offset, int[] from, int first, int count) {
        int done = 0;
        while (done < count) {
            int words = advanceForRun(count - done);
            wires.copyTo(clock.now(), map, offset + 4 * done, from, first + done, words);
            target.copyTo(offset + 4 * done, from, first + done, words);
            done += words;
        }
    }

    /** A copy is cut at each hardware event, so that a frame start in the middle of it sees half of it. */
    private int advanceForRun(int wordsLeft) {
        int cost = profile.copyCyclesPerWord();
        long beforeEvent = cost == 0 ? wordsLeft : (clock.nextEvent() - 1 - clock.now()) / cost;
        int words = (int) Math.max(1, Math.min(wordsLeft, beforeEvent));
        clock.advance((long) words * cost);
        return words;
    }
}
