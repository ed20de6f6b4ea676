package c55.driver.ceu;

import static c55.regmap.Ceu.CEU;

import c55.regmap.Ceu;
import c55.regmap.CeuScaling;
import c55.regmap.Field;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.Device;
import c55.regmap.wire.Platform;
import c55.regmap.wire.RegisterBus;

/** Programs a negotiated geometry, and captures one frame with it. */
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

    /** The buffer holds the luma plane, and then the chroma plane if there is one. */
    public void capture(Geometry geometry, CeuFormat format, long bufferAddress) {
        Rect window = geometry.window();
        Size output = geometry.output();
        captured = false;
        device.power(true);
        pair(CEU.camorHofst, CeuScaling.CYCLES_PER_PIXEL * window.left(), CEU.camorVofst, window.top());
        pair(CEU.capwrHwdth, CeuScaling.CYCLES_PER_PIXEL * window.width(), CEU.capwrVwdth, window.height());
        pair(CEU.cflcrHscale, geometry.horizontalScale(), CEU.cflcrVscale, geometry.verticalScale());
        pair(CEU.cfszrHfclp, output.width(), CEU.cfszrVfclp, output.height());
        boolean packed = format == CeuFormat.UYVY;
        // The chroma that the engine takes for Cb goes first, so the other order is had by misleading it.
        pair(
                CEU.camcrJpg,
                packed ? Ceu.FetchMode.DATA_SYNC : Ceu.FetchMode.IMAGE,
                CEU.camcrDtary,
                format.hasCrFirst() ? Ceu.ByteOrder.VYUY : Ceu.ByteOrder.UYVY);
        pair(
                CEU.cdocrSwap,
                CEU.cdocrSwap.valueMask(),
                CEU.cdocrCds,
                format.halvesChromaRows() ? Ceu.ChromaRows.HALVED : Ceu.ChromaRows.KEPT);
        registers.put(CEU.cdwdr, (packed ? 2 : 1) * output.width());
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
