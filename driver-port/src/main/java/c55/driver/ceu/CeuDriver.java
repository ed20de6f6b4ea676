package c55.driver.ceu;

import static c55.regmap.Ceu.CEU;

import c55.regmap.CeuScaling;
import c55.regmap.Field;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.Device;
import c55.regmap.wire.Platform;
import c55.regmap.wire.RegisterBus;

/** Programs a negotiated geometry, and captures one NV16 frame with it. */
public final class CeuDriver {
    private final Device device;
    private final RegisterBus registers;
    private boolean captured;

    public CeuDriver(Device device, Platform platform) {
        this.device = device;
        registers = device.registers();
        platform.requestInterrupt(device, () -> {
            registers.put(CEU.cetcrCpe, 0);
            captured = true;
        });
    }

    /** The buffer holds the luma plane, and then a chroma plane of the same size. */
    public void capture(Geometry geometry, long bufferAddress) {
        Rect window = geometry.window();
        Size output = geometry.output();
        captured = false;
        device.power(true);
        pair(CEU.camorHofst, CeuScaling.CYCLES_PER_PIXEL * window.left(), CEU.camorVofst, window.top());
        pair(CEU.capwrHwdth, CeuScaling.CYCLES_PER_PIXEL * window.width(), CEU.capwrVwdth, window.height());
        pair(CEU.cflcrHscale, geometry.horizontalScale(), CEU.cflcrVscale, geometry.verticalScale());
        pair(CEU.cfszrHfclp, output.width(), CEU.cfszrVfclp, output.height());
        registers.put(CEU.cdwdr, output.width());
        registers.put(CEU.cdayr, (int) bufferAddress);
        registers.put(CEU.cdacr, (int) bufferAddress + output.width() * output.height());
        registers.put(CEU.ceierCpeie, 1);
        registers.put(CEU.capsrCe, 1);
    }

    public boolean hasCaptured() {
        return captured;
    }

    private void pair(Field low, int lowValue, Field high, int highValue) {
        registers.write(low.address(), high.insert(low.insert(0, lowValue), highValue));
    }
}
