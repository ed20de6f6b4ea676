package c55.model.cru;

import static c55.regmap.Csi2.CSI2;

import c55.model.device.PoweredDevice;
import c55.model.device.Surroundings;
import c55.model.device.Unmodelled;
import c55.model.device.VideoFrame;
import c55.model.soc.ChipListener;
import c55.model.soc.FrameSource;
import c55.regmap.Csi2;
import c55.regmap.RegisterImage;
import c55.regmap.wire.Rzv2h;

/**
 * Passes a sensor's frames to the CRU, if it is enabled for their lanes and data type. The D-PHY's timings are only stored. That a
 * frame is lost whole, and that the reset takes no time, are chosen.
 */
public final class Csi2Receiver extends PoweredDevice {
    private final RegisterImage registers = file.state();
    private final CameraReceivingUnit cru;
    private final ChipListener listener;
    private final Unmodelled unmodelled;

    public Csi2Receiver(Surroundings soc, CameraReceivingUnit cru) {
        super(Csi2.MAP, soc);
        this.cru = cru;
        listener = soc.listener();
        unmodelled = new Unmodelled(listener);
        file.onChange(CSI2.rxen, unused -> cru.cutOff());
        file.onWrite(CSI2.vsrst, asked -> {
            if (asked != 0) {
                cru.cutOff();
            }
        });
    }

    /** {@code lanes} is 0 for a sensor that sends on as many as are in use. */
    public void accept(VideoFrame frame, int lanes) {
        FrameSource pixels = frame.pixels();
        if (!takesFrames() || !registers.isSet(CSI2.rxen) || pixels == null) {
            return;
        }
        if (registers.isSet(CSI2.swapctl)) {
            unmodelled.report(CSI2.swapctl, registers.get(CSI2.swapctl), "exchanged lanes; they are taken in order");
        }
        int type = Rzv2h.dataTypeOf(pixels.mode());
        if (lanes != 0 && lanes != registers.get(CSI2.vdln)) {
            listener.alarm(
                    frame.index(),
                    "csi2_lanes",
                    "the sensor sends on " + lanes + " lanes, but " + CSI2.vdln + " is " + registers.get(CSI2.vdln));
        } else if ((registers.get(Rzv2h.filterOf(type)) >>> type & 1) != 0) {
            cru.accept(frame, pixels);
        }
    }

    @Override
    protected void powerDown() {
        cru.cutOff();
    }
}
