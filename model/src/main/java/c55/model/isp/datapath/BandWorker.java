package c55.model.isp.datapath;

import c55.model.isp.bayer.Iridix;
import c55.model.isp.bayer.TemperReference;
import c55.model.isp.frame.DmaPlan;
import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.pipe.OutputPipe;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.LineBuffer;
import c55.model.soc.LineListener;
import c55.model.soc.SystemMemory;
import c55.regmap.Pipe;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's whole pipeline. */
final class BandWorker {
    private final Band band = new Band();
    final Trunk trunk;
    private final OutputPipe fr;
    private final OutputPipe ds;
    private @Nullable LineBuffer trunkOutput;
    private long configuredFor = -1;

    BandWorker(
            SystemMemory memory,
            TemperReference reference,
            Iridix.History history,
            List<LineListener> listeners,
            int capacity,
            KernelChoice simd) {
        trunk = new Trunk(band, reference, history, listeners, capacity, simd);
        fr = new OutputPipe(Pipe.FR, memory, listeners, capacity, simd);
        ds = new OutputPipe(Pipe.DS, memory, listeners, capacity, simd);
    }

    boolean hasWorkedOn(LatchedFrame frame) {
        return configuredFor == frame.number();
    }

    void run(LatchedFrame frame, DmaPlan dma, int firstRow, int endRow) {
        if (!hasWorkedOn(frame)) {
            configuredFor = frame.number();
            trunkOutput = trunk.configure(frame);
            fr.configure(frame, dma, trunkOutput);
            ds.configure(frame, dma, trunkOutput);
        }
        band.cover(firstRow, endRow);
        trunk.startBand();
        fr.startBand(firstRow);
        ds.startBand(firstRow);
        for (int y = firstRow; y < endRow; y++) {
            if (trunkOutput != null) {
                trunkOutput.row(y);
            }
            fr.emitThrough(y);
            ds.emitThrough(y);
        }
    }
}
