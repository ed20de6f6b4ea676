package c55.model.soc;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.wire.SensorControl;
import org.apiguardian.api.API;

/** Hears what the chip knows and its registers do not show. */
public interface ChipListener {
    /** A frame has started, and this is when its parts will happen. */
    default void frameStarted(FrameTimeline timeline) {}

    /** An alarm bit was set, whether or not its interrupt is masked. */
    default void alarm(long frame, String name, String cause) {}

    /** A feature is switched on that the model leaves out. Each is reported once. */
    default void notModelled(String feature) {}

    /** A DMA engine was aimed where no memory answers. Its alarm is heard as well. */
    default void busError(long frame, String cause) {}

    /** The sensor starts to send a frame. */
    @API(status = INTERNAL)
    default void sensorFrame(SensorFrame frame) {}

    /** The CRU is going to store the frame that the sensor has just begun. */
    @API(status = INTERNAL)
    default void sensorFrameStored(long address) {}

    /** One of the sensor's controls is given a value. */
    @API(status = INTERNAL)
    default void sensorSet(SensorControl control, double value) {}

    @API(status = INTERNAL)
    default void sensorSet(SensorSetting setting, double value) {}
}
