package c55.session;

import c55.model.Board;
import c55.model.soc.Fault;
import c55.model.soc.FrameSource;
import c55.model.soc.Scene;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The hardware of a session.
 *
 * @param faults the frames in which each fault strikes
 * @param noiseSeed for the undefined bits of the statistics
 * @param recipe the command's options that make this board again, each with its file or text
 */
public record BoardOptions(
        FrameSource source,
        int threads,
        boolean timingOnly,
        Map<Fault, List<Long>> faults,
        OptionalLong noiseSeed,
        Scene scene,
        List<Map.Entry<String, Object>> recipe) {
    /** In a recipe, that of the file which an option names. */
    public record Checksum(long crc32) {}

    public BoardOptions(
            FrameSource source,
            int threads,
            boolean timingOnly,
            Map<Fault, List<Long>> faults,
            OptionalLong noiseSeed) {
        this(source, threads, timingOnly, faults, noiseSeed, Scene.STILL, List.of());
    }

    public BoardOptions withoutPixels() {
        return new BoardOptions(source, threads, true, faults, noiseSeed, scene, recipe);
    }

    /** Injects the faults into a board that {@link #builder} has made. */
    public Board withFaults(Board board) {
        faults.forEach((fault, frames) -> frames.forEach(frame -> board.faults().inject(fault, frame)));
        return board;
    }

    public Board.Builder builder() {
        Board.Builder board =
                Board.builder().source(source).scene(scene).threads(threads).timingOnly(timingOnly);
        noiseSeed.ifPresent(board::undefinedBits);
        return board;
    }
}
