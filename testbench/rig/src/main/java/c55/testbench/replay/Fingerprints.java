package c55.testbench.replay;

import c55.model.Board;
import c55.model.soc.FrameSource;
import c55.regmap.Size;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.CRC32;

/** Checksums of what a snapshot does not hold, so that it is not restored with another input or scene. */
final class Fingerprints {
    private Fingerprints() {}

    /** The input's are those of its first frame, of the one that comes next, and of the one after. */
    static Map<String, Long> of(Board board, long nextFrame) {
        CRC32 scene = new CRC32();
        board.scene()
                .numbers(board.source())
                .forEach(
                        number -> scene.update(ByteBuffer.allocate(Double.BYTES).putDouble(0, number.doubleValue())));
        if (board.isTimingOnly()) {
            return Map.of("scene", scene.getValue());
        }
        CRC32 input = new CRC32();
        LongStream.of(0, nextFrame, nextFrame + 1).distinct().forEach(frame -> add(board.source(), frame, input));
        return Map.of("scene", scene.getValue(), "input", input.getValue());
    }

    private static void add(FrameSource source, long frame, CRC32 crc) {
        Size size = source.mode().size();
        int[][] planes = new int[3][size.width()];
        ByteBuffer row = ByteBuffer.allocate(Integer.BYTES * size.width());
        for (int y = 0; y < size.height(); y++) {
            source.readRow(frame, y, planes);
            for (int plane = 0; plane < source.channels(); plane++) {
                row.asIntBuffer().put(planes[plane]);
                crc.update(row.array());
            }
        }
    }
}
