package c55.model.isp.frame;

import c55.model.device.DmaLines;
import java.util.List;

/** All that a frame writes to DMA memory, and Temper's reference that it reads. */
public record DmaPlan(List<PlanePlan> planes, DmaLines temperRead, DmaLines temperWrite, int temperBits) {

    public boolean touches(long address, long sizeBytes) {
        for (int i = 0; i < planes.size(); i++) {
            PlanePlan plane = planes.get(i);
            if (plane.lines().overlaps(address, sizeBytes)) {
                return true;
            }
        }
        return temperWrite.overlaps(address, sizeBytes);
    }

    /** Whether the result depends on the order in which lines are written, as it does only under a driver's mistake. */
    public boolean collides(DmaLines fetched) {
        boolean collides = temperWrite.overwritesItself() || temperWrite.overlaps(fetched);
        for (int i = 0; i < planes.size(); i++) {
            DmaLines lines = planes.get(i).lines();
            collides |= lines.overwritesItself() || lines.overlaps(fetched) || lines.overlaps(temperWrite);
            for (int j = 0; j < i; j++) {
                collides |= lines.overlaps(planes.get(j).lines());
            }
        }
        return collides;
    }
}
