package c55.testbench.auto;

import c55.regmap.wire.SensorControl;
import c55.testbench.input.Levels;
import java.util.EnumMap;
import java.util.Map;

/**
 * One choice of everything that the loop steers.
 *
 * @param levels the black level, and the level at which the sensor clips
 * @param sensor the value of each control that the loop sets
 * @param gain the ISP's digital gain
 * @param red with {@code blue}, gain relative to green
 * @param balanced whether the gains are those of the scene's one light, so that grey things are close to grey
 */
record Settings(
        Levels levels, Map<SensorControl, Integer> sensor, double gain, double red, double blue, boolean balanced) {
    static final double MOST_GAIN = 15.9;

    Settings withLevels(Levels value) {
        return new Settings(value, sensor, gain, red, blue, balanced);
    }

    Settings withGain(double value) {
        return new Settings(levels, sensor, value, red, blue, balanced);
    }

    Settings withBalance(double newRed, double newBlue, boolean sure) {
        return new Settings(levels, sensor, gain, newRed, newBlue, sure);
    }

    Settings unbalanced() {
        return new Settings(levels, sensor, gain, red, blue, false);
    }

    Settings with(SensorControl control, int value) {
        Map<SensorControl, Integer> values = new EnumMap<>(SensorControl.class);
        values.putAll(sensor);
        values.put(control, value);
        return new Settings(levels, values, gain, red, blue, balanced);
    }

    int get(SensorControl control) {
        return sensor.getOrDefault(control, 0);
    }
}
