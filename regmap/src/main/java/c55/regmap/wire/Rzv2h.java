package c55.regmap.wire;

import static c55.regmap.Cru.CRU;
import static c55.regmap.Csi2.CSI2;
import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.C55;
import c55.regmap.Cru;
import c55.regmap.Csi2;
import c55.regmap.Field;
import c55.regmap.Ivc;
import c55.regmap.MemoryPacking;
import c55.regmap.RegisterMap;
import c55.regmap.Window;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/** Where the RZ/V2H has its devices, and how its CRU lays a frame out. */
@API(status = INTERNAL)
public final class Rzv2h {
    /** Each device's range on the processor's bus. */
    public static final Map<RegisterMap, Window> WINDOWS = Map.of(
            C55.MAP, new Window("isp", 0x1608_0000, 0x8_0000),
            Ivc.MAP, new Window("isp-input", 0x1604_0000, 0x1_0000),
            Cru.MAP, new Window("cru0", 0x1600_0000, Cru.MAP.sizeBytes()),
            Csi2.MAP, new Window("csi2", 0x1600_0400, Csi2.MAP.sizeBytes()));

    public static final List<Cru.MemoryBankBlock> BANKS =
            List.of(Cru.MB1, Cru.MB2, Cru.MB3, Cru.MB4, Cru.MB5, Cru.MB6, Cru.MB7, Cru.MB8);
    public static final int BANK_ALIGNMENT_BYTES = 512;
    public static final int STRIDE_UNIT_BYTES = 1 << CRU.stride.lsb();

    /** In {@code cru.ie2} and {@code cru.ints2}, for the first channel. */
    public static final int FRAME_END = 1 << 1;

    private Rzv2h() {}

    /** A sensor with three colours at each pixel sends them as YUV 4:2:2. */
    public static int dataTypeOf(Sensor.Mode mode) {
        return mode.order() == null ? Cru.DataType.YUV422_8 : MemoryPacking.dataTypeOf(mode.bits());
    }

    public static int lineBytes(Sensor.Mode mode) {
        int width = mode.size().width();
        return mode.order() == null ? 2 * width : MemoryPacking.lineBytes(mode.bits(), width);
    }

    /** The receiver's field that has a data type's enable, at the bit that is the type modulo 32. */
    public static Field filterOf(int dataType) {
        return dataType < Integer.SIZE ? CSI2.dtel : CSI2.dteh;
    }
}
