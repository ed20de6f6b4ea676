package c55.tools.renesas;

import c55.driver.ceu.CeuDriver;
import c55.driver.ceu.Geometry;
import c55.io.Png;
import c55.model.Board;
import c55.regmap.Ceu;
import c55.regmap.Field;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import c55.regmap.wire.Device;
import c55.testbench.host.Host;
import c55.vectors.trace.TraceWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** One frame through the CEU and its driver: the buffer, and what the geometry's registers held. */
public record CeuRun(Span nv16, Size size, Map<Field, Integer> registers) {
    public static CeuRun capture(CeuCamera camera, Geometry geometry, Writer trace) {
        try (Board board = Board.builder()
                .source(camera.output())
                .onWires(new TraceWriter(trace))
                .build()) {
            Host host = new Host(board);
            Device ceu = board.device(Ceu.MAP);
            CeuDriver driver = new CeuDriver(ceu, host);
            int sizeBytes = 2 * geometry.output().width() * geometry.output().height();
            long address = board.memory().allocate(sizeBytes);
            driver.capture(geometry, address);
            Span bytes = OneFrame.await(
                    board,
                    host,
                    () -> driver.hasCaptured()
                            ? Optional.of(Span.of(
                                    board.memory().at(address, sizeBytes).toArray()))
                            : Optional.empty());
            Map<Field, Integer> registers = new LinkedHashMap<>();
            Ceu.CEU.fields().stream()
                    .filter(field -> field.width() > 1)
                    .forEach(field -> registers.put(field, ceu.registers().get(field)));
            return new CeuRun(bytes, geometry.output(), registers);
        }
    }

    /** A pixel as 0xRRGGBB. */
    public int rgb(int x, int y) {
        int pair = (size.height() + y) * size.width() + (x & ~1);
        return YCbCr.toRgb(nv16.get(y * size.width() + x, 1), nv16.get(pair, 1), nv16.get(pair + 1, 1));
    }

    public byte[] png() {
        return Png.bytes(size, (y, row) -> {
            for (int i = 0; i < row.length; i++) {
                row[i] = (byte) (rgb(i / 3, y) >> (16 - 8 * (i % 3)));
            }
        });
    }
}
