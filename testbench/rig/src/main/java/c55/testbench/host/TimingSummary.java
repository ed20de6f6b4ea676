package c55.testbench.host;

import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL;

import c55.model.soc.ChipListener;
import c55.model.soc.FrameTimeline;
import c55.model.soc.SocProfile;
import c55.regmap.Bank;
import c55.regmap.C55;
import c55.regmap.RegisterMap;
import c55.regmap.wire.WireListener;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Measures a run from its wires: frame period, latency, bus use, and how much time the handler has to spare. */
public final class TimingSummary implements WireListener, ChipListener {
    private static final long NONE = Long.MIN_VALUE;

    private final SocProfile profile;
    private long frames;
    private long lastStart = NONE;
    private long period = NONE;
    private long latency;
    private double busShare;
    private long leastSlack = Long.MAX_VALUE;
    private long missedSwaps;
    private @Nullable Bank lastBank;
    private long swapCycle = NONE;
    private long missedAt = NONE;

    public TimingSummary(SocProfile profile) {
        this.profile = profile;
    }

    /** Cycles between the starts of the last two frames of a stream. */
    public OptionalLong periodCycles() {
        return period == NONE ? OptionalLong.empty() : OptionalLong.of(period);
    }

    /** The least time from a bank swap to the frame that needed it; negative if one came too late. */
    public OptionalLong slackCycles() {
        return leastSlack == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(leastSlack);
    }

    public long missedSwaps() {
        return missedSwaps;
    }

    @Override
    public void write(long cycle, RegisterMap device, int offset, int value) {
        if (!device.equals(C55.MAP)) {
            return;
        }
        if (offset == INPUT_PORT.modeRequest.address()) {
            lastStart = NONE;
            lastBank = null;
            swapCycle = NONE;
            missedAt = NONE;
        } else if (offset == ISP_GLOBAL.mcuPingPongConfigSelect.address()) {
            swapCycle = cycle;
            if (missedAt != NONE) {
                leastSlack = Math.min(leastSlack, missedAt - cycle);
                missedAt = NONE;
            }
        }
    }

    @Override
    public void frameStarted(FrameTimeline timeline) {
        long start = timeline.input().startCycle();
        frames++;
        period = lastStart == NONE ? period : start - lastStart;
        lastStart = start;
        latency = Math.max(latency, timeline.endCycle() - timeline.input().endCycle());
        busShare = Math.max(busShare, timeline.busShare());
        if (timeline.bank() == lastBank) {
            missedSwaps++;
            missedAt = missedAt == NONE ? start : missedAt;
        } else if (swapCycle != NONE) {
            leastSlack = Math.min(leastSlack, start - swapCycle);
        }
        lastBank = timeline.bank();
    }

    public void print(PrintWriter out) {
        periodCycles()
                .ifPresent(cycles -> out.printf(
                        Locale.ROOT,
                        "frame period   %d cycles (%.2f frames a second at %d MHz)\n",
                        cycles,
                        (double) profile.clockHz() / cycles,
                        profile.clockHz() / 1_000_000));
        if (frames > 0) {
            out.printf(Locale.ROOT, "latency        %d cycles from the last pixel in to the last byte out\n", latency);
            out.printf(Locale.ROOT, "bus use        %.1f%% while lines arrive\n", 100 * busShare);
        }
        slackCycles()
                .ifPresent(cycles -> out.print("handler slack  " + cycles + " cycles at the least"
                        + (missedSwaps == 0 ? "" : "; bank swaps missed: " + missedSwaps) + "\n"));
    }

    public void write(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("timing");
        json.writeNumberField("clock_hz", profile.clockHz());
        json.writeNumberField("frames_started", frames);
        if (period != NONE) {
            json.writeNumberField("frame_period_cycles", period);
        }
        json.writeNumberField("latency_cycles", latency);
        json.writeNumberField("bus_use", new BigDecimal(busShare).setScale(4, RoundingMode.HALF_EVEN));
        if (slackCycles().isPresent()) {
            json.writeNumberField("handler_slack_cycles", leastSlack);
        }
        json.writeNumberField("missed_swaps", missedSwaps);
        json.writeEndObject();
    }
}
