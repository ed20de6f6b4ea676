package c55.model;

import static c55.regmap.Ceu.CEU;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.Ceu;
import c55.regmap.route.CeuPlane;
import c55.regmap.uapi.Span;
import c55.regmap.wire.RegisterBus;
import c55.spec.terms.Picture;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CeuPlanesTest {
    private final BareChip chip = new BareChip(new Picture(3, 8, 4, (c, x, y) -> (16 * c + x + 1) << 12));
    private final RegisterBus bus = chip.board.device(Ceu.MAP).registers();
    private final long[] buffers = {
        chip.board.memory().allocate(64), chip.board.memory().allocate(64)
    };

    @BeforeEach
    void setUpBothPlanes() {
        chip.board.device(Ceu.MAP).power(true);
        for (CeuPlane plane : CeuPlane.values()) {
            int buffer = (int) buffers[plane.bit()];
            Map.of(
                            CEU.capwrHwdth,
                            16,
                            CEU.capwrVwdth,
                            4,
                            CEU.cfszrHfclp,
                            8,
                            CEU.cfszrVfclp,
                            4,
                            CEU.cdwdr,
                            8,
                            CEU.cdayr,
                            buffer,
                            CEU.cdacr,
                            buffer + 32,
                            CEU.cdocrSwap,
                            7)
                    .forEach((field, value) -> bus.update(plane.own(field), value));
        }
    }

    @AfterEach
    void close() {
        chip.close();
    }

    /** Sends a frame, and says which buffers it went to. */
    private String frame() {
        chip.frame();
        StringBuilder used = new StringBuilder();
        for (int i = 0; i < 2; i++) {
            Span first = chip.board.memory().at(buffers[i], 1);
            used.append(first.get(0, 1) == 0 ? "" : "AB".charAt(i));
            first.put(0, 1, 0);
        }
        return used.toString();
    }

    @Test
    void thePlanesTakeTurnsUntilCaptureIsStopped() {
        Stream.of(CEU.crcntrRc, CEU.capcrCtncp, CEU.capsrCe).forEach(field -> bus.update(field, 1));
        assertThat(List.of(frame(), frame(), frame())).containsExactly("B", "A", "B");
        bus.update(CEU.capsrCe, 0);
        assertThat(frame()).isEmpty();
    }

    @Test
    void framesAreLeftOutAsAsked() {
        Stream.of(CEU.capcrFdrp, CEU.capcrCtncp, CEU.capsrCe).forEach(field -> bus.update(field, 1));
        assertThat(List.of(frame(), frame(), frame())).containsExactly("A", "", "A");
    }

    @Test
    void theMirrorReachesThePlaneThatIsNotInUse() {
        bus.update(Ceu.CEU_MIRROR.cdwdr, 24);
        assertThat(List.of(bus.get(CEU.cdwdr), bus.get(Ceu.CEU_B.cdwdr))).containsExactly(8, 24);
    }

    @ParameterizedTest
    @CsvSource({"7, 0102030405060708", "0, 0807060504030201", "6, 0201040306050807"})
    void theSwapBitsOrderEachEightBytes(int swap, String luma) {
        bus.update(CEU.cdocrSwap, swap);
        bus.update(CEU.capsrCe, 1);
        chip.frame();
        assertThat(chip.board.memory().at(buffers[0], 8).toArray())
                .asHexString()
                .isEqualTo(luma);
    }
}
