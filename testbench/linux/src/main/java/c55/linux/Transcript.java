package c55.linux;

import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.INPUT_PORT;

import c55.calls.Answer;
import c55.linux.build.TestedDriver;
import c55.regmap.C55;
import c55.regmap.Devices;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import c55.regmap.wire.Sensor;
import c55.regmap.wire.WireListener;
import c55.testbench.check.SourceLine;
import c55.vectors.trace.TraceOrigins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a driver answered to each call, and what it did to the hardware from then until the next. */
public final class Transcript implements WireListener {
    /** One call's share. The answer is missing if the kernel died. */
    public static final class Turn {
        public final List<SeenAccess> accesses = new ArrayList<>();

        /** The drivers' functions that ran, in the order of their first entries. */
        public final Set<String> functions = new LinkedHashSet<>();
        /** Of its first access to a register. */
        public long cycle = Long.MAX_VALUE;

        public final List<Mark> marks = new ArrayList<>();
        public final List<FrameSettings> frames = new ArrayList<>();

        public @Nullable Answer answer;
    }

    /**
     * A place where a failure or a hold could strike, or has struck.
     *
     * @param function the innermost of a driver, or nothing
     */
    public record Mark(Note note, String function, List<SourceLine> stack) {}

    private static final Set<String> MARKS = Set.of("site", "point", "suspect", "failed", "held");

    /** Those that a kept guest's session took. */
    public final BitSet edges = new BitSet();

    /** The devices whose drivers have been bound at some time. */
    public final Set<TestedDriver> probed = EnumSet.noneOf(TestedDriver.class);

    /** The first is the probe, which no call made. */
    public final List<Turn> turns = new ArrayList<>(List.of(new Turn()));

    private final @Nullable TraceOrigins origins;
    private final RegisterImage lastCopy = RegisterImage.resetBank();

    /** A device goes off when a timer with some slack runs out, so these come last in their turn. */
    private final Set<RegisterMap> switchedOff = new HashSet<>();

    private @Nullable SeenAccess poll;
    private @Nullable FrameSettings lastFrame;
    private boolean ended;

    public Transcript(@Nullable TraceOrigins origins) {
        this.origins = origins;
    }

    /** Hears the guest's player, which reports "call" as it starts each, and later its number and its answer. One more ends the session. A command has -1 calls. */
    GuestReports ofPlayer(int calls, LongFunction<String> names, Function<long[], List<SourceLine>> stacks) {
        return new GuestReports() {
            @Override
            public void report(String text) {
                if (ended || calls < 0) {
                    return;
                }
                if (!text.equals("call")) {
                    String[] parts = text.split(" ", 2);
                    turns.get(Integer.parseInt(parts[0])).answer = Answer.parse(parts[1]);
                } else if (turns.size() > calls) {
                    end();
                } else {
                    nextCall();
                }
            }

            @Override
            public void entered(long address) {
                current().functions.add(names.apply(address));
            }

            @Override
            public void noted(Note note) {
                if (note.kind().equals("probed")) {
                    probed.add(TestedDriver.values()[note.integer("device")]);
                }
                if (MARKS.contains(note.kind())) {
                    current()
                            .marks
                            .add(new Mark(note, names.apply(note.number("function")), stacks.apply(note.callers())));
                }
            }

            @Override
            public void covered(BitSet taken) {
                edges.or(taken);
            }
        };
    }

    public void nextCall() {
        Devices.ALL.stream().filter(switchedOff::remove).forEach(device -> add(SeenAccess.Kind.POWER_OFF, device, 0));
        turns.add(new Turn());
    }

    void take(FrameSettings frame) {
        if (!ended && (lastFrame == null || !frame.goesOnFrom(lastFrame))) {
            current().frames.add(frame);
            lastFrame = frame;
        }
    }

    public void answer(Answer answer) {
        current().answer = answer;
    }

    /** What the kernel does as its files are closed is no part of the session. */
    public void end() {
        nextCall();
        turns.remove(turns.size() - 1);
        ended = true;
    }

    /** However often a status is polled, it counts as one read, with the last value. */
    @Override
    public void read(long cycle, RegisterMap device, int offset, int value) {
        current().cycle = Math.min(current().cycle, cycle);
        boolean polled = device.equals(C55.MAP) && offset == INPUT_PORT.modeStatus.address();
        if (polled && poll != null) {
            poll.words[0] = value;
            return;
        }
        SeenAccess access = add(SeenAccess.Kind.READ, device, offset, value);
        poll = polled ? access : poll;
    }

    @Override
    public void write(long cycle, RegisterMap device, int offset, int value) {
        poll = device.equals(C55.MAP) && offset == INPUT_PORT.modeRequest.address() ? null : poll;
        add(SeenAccess.Kind.WRITE, device, offset, value);
    }

    @Override
    public void copyFrom(long cycle, RegisterMap device, int offset, int[] words, int first, int count) {
        block(SeenAccess.Kind.BLOCK_READ, device, offset, Arrays.copyOfRange(words, first, first + count));
    }

    @Override
    public void copyTo(long cycle, RegisterMap device, int offset, int[] words, int first, int count) {
        SeenAccess block =
                block(SeenAccess.Kind.BLOCK_WRITE, device, offset, Arrays.copyOfRange(words, first, first + count));
        for (int i = 0; origins != null && i < count; i++) {
            int address = device.canonical(offset + 4 * i);
            if (CONFIG_WINDOW.contains(address) && lastCopy.word(address) != words[first + i]) {
                lastCopy.setWord(address, words[first + i]);
                String origin = origins.word(device, offset + 4 * i);
                if (origin != null) {
                    block.wordOrigins.put(offset + 4 * i, origin);
                }
            }
        }
    }

    @Override
    public void power(long cycle, RegisterMap device, boolean on) {
        if (!on) {
            switchedOff.add(device);
            return;
        }
        if (switchedOff.remove(device)) {
            add(SeenAccess.Kind.POWER_OFF, device, 0);
        }
        add(SeenAccess.Kind.POWER_ON, device, 0);
    }

    @Override
    public void sensorOn(long cycle, Sensor.Mode mode, int hblankCycles, int vblankLines) {
        add(SeenAccess.Kind.SENSOR_ON, C55.MAP, 0);
    }

    @Override
    public void sensorOff(long cycle) {
        add(SeenAccess.Kind.SENSOR_OFF, C55.MAP, 0);
    }

    /** A copy is heard in parts if something happens in the chip meanwhile. */
    private SeenAccess block(SeenAccess.Kind kind, RegisterMap device, int offset, int[] words) {
        List<SeenAccess> accesses = current().accesses;
        SeenAccess last = accesses.isEmpty() || ended ? null : accesses.get(accesses.size() - 1);
        if (last == null || last.kind != kind || last.offset + 4 * last.words.length != offset) {
            return add(kind, device, offset, words);
        }
        last.words =
                IntStream.concat(IntStream.of(last.words), IntStream.of(words)).toArray();
        return last;
    }

    private SeenAccess add(SeenAccess.Kind kind, RegisterMap device, int offset, int... words) {
        SeenAccess access = new SeenAccess(
                kind, device, offset, origins == null || words.length == 0 ? null : origins.access(), words);
        if (!ended) {
            current().accesses.add(access);
        }
        return access;
    }

    private Turn current() {
        return turns.get(turns.size() - 1);
    }
}
