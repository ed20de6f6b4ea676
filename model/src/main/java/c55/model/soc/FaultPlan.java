package c55.model.soc;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Which faults strike which frames. Frames are counted as they enter the pipeline, from 0. */
public final class FaultPlan {
    private final Map<Fault, Set<Long>> frames = new EnumMap<>(Fault.class);

    public void inject(Fault fault, long frame) {
        frames.computeIfAbsent(fault, unused -> new HashSet<>()).add(frame);
    }

    public boolean strikes(Fault fault, long frame) {
        Set<Long> struck = frames.get(fault);
        return struck != null && struck.contains(frame);
    }
}
