package c55.model;

import c55.model.soc.ChipListener;
import c55.model.soc.FrameTimeline;
import c55.model.soc.SensorFrame;
import c55.model.soc.SensorSetting;
import c55.regmap.wire.SensorControl;
import java.util.ArrayList;
import java.util.List;

/** Passes each chip event to every listener. */
final class ChipFanOut implements ChipListener {
    private final List<ChipListener> listeners;

    ChipFanOut(List<ChipListener> listeners) {
        this.listeners = new ArrayList<>(listeners);
    }

    void add(ChipListener listener) {
        listeners.add(listener);
    }

    @Override
    public void frameStarted(FrameTimeline timeline) {
        listeners.forEach(listener -> listener.frameStarted(timeline));
    }

    @Override
    public void alarm(long frame, String name, String cause) {
        listeners.forEach(listener -> listener.alarm(frame, name, cause));
    }

    @Override
    public void notModelled(String feature) {
        listeners.forEach(listener -> listener.notModelled(feature));
    }

    @Override
    public void busError(long frame, String cause) {
        listeners.forEach(listener -> listener.busError(frame, cause));
    }

    @Override
    public void sensorFrame(SensorFrame frame) {
        listeners.forEach(listener -> listener.sensorFrame(frame));
    }

    @Override
    public void sensorSet(SensorControl control, double value) {
        for (ChipListener listener : listeners) {
            listener.sensorSet(control, value);
        }
    }

    @Override
    public void sensorSet(SensorSetting setting, double value) {
        for (ChipListener listener : listeners) {
            listener.sensorSet(setting, value);
        }
    }

    @Override
    public void sensorFrameStored(long address) {
        for (ChipListener listener : listeners) {
            listener.sensorFrameStored(address);
        }
    }
}
