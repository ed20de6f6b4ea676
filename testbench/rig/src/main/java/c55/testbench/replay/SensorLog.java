package c55.testbench.replay;

import c55.io.Names;
import c55.model.Board;
import c55.model.soc.ChipListener;
import c55.model.soc.EventClock;
import c55.model.soc.SensorSetting;
import c55.regmap.wire.Sensor;
import c55.regmap.wire.SensorControl;
import c55.regmap.wire.WireListener;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What was done to the sensor's controls, which a trace does not show. */
public final class SensorLog implements ChipListener, WireListener {
    /**
     * One control taking a value.
     *
     * @param switches how often the sensor had been started or stopped before it
     */
    public record Change(long cycle, int switches, String control, double value) {
        void applyTo(Board board) {
            Names.find(control, List.of(SensorSetting.values()), SensorSetting::name)
                    .ifPresentOrElse(setting -> board.state().setSensor(setting, value), () -> board.sensor()
                            .set(Names.require(control, SensorControl.ALL, "sensor control"), (int) value));
        }
    }

    private final EventClock clock;
    private final List<Change> changes = new ArrayList<>();
    private final Map<String, Double> last = new HashMap<>();
    private int switches;

    private SensorLog(EventClock clock) {
        this.clock = clock;
    }

    public static SensorLog of(Board board) {
        SensorLog log = new SensorLog(board.clock());
        board.onChip(log);
        board.onWires(log);
        return log;
    }

    public List<Change> changes() {
        return Collections.unmodifiableList(changes);
    }

    /** The value that a control was last given. */
    public Optional<Integer> valueOf(SensorControl control) {
        return Optional.ofNullable(last.get(nameOf(control))).map(Double::intValue);
    }

    /** Writes the member {@code sensor}. */
    public void write(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("sensor");
        for (Change change : changes) {
            json.writeStartObject();
            json.writeNumberField("cycle", change.cycle());
            json.writeNumberField("switches", change.switches());
            json.writeStringField("control", change.control());
            json.writeNumberField("value", change.value());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    @Override
    public void sensorSet(SensorControl control, double value) {
        note(nameOf(control), value);
    }

    @Override
    public void sensorSet(SensorSetting setting, double value) {
        note(setting.toString(), value);
    }

    private void note(String name, double value) {
        if (!Double.valueOf(value).equals(last.put(name, value))) {
            changes.add(new Change(clock.now(), switches, name, value));
        }
    }

    @Override
    public void sensorOn(long cycle, Sensor.Mode mode, int hblankCycles, int vblankLines) {
        switches++;
    }

    @Override
    public void sensorOff(long cycle) {
        switches++;
    }

    private static String nameOf(SensorControl control) {
        return control.name().toLowerCase(Locale.ROOT);
    }
}
