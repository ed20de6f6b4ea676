package c55.regmap;

import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.FR_CS_CONV;
import static c55.regmap.C55.METERING_HIST_AEXP;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RegisterMapTest {
    @Test
    void theDescriptionExpandsTo909Fields() {
        assertThat(C55.MAP.blocks().stream()
                        .mapToInt(block -> block.fields().size())
                        .sum())
                .isEqualTo(909);
    }

    @Test
    void aBlockSaidOnceIsPlacedAtEachOfItsAddresses() {
        assertThat(Plane.ALL)
                .extracting(plane -> plane.writer.bank0Base.address())
                .containsExactly(0x1c0f4, 0x1c14c, 0x1c268, 0x1c2c0);
        assertThat(CONFIG_WINDOW.in(Bank.PONG).address()).isEqualTo(0x22b2c);
    }

    @Test
    void noTwoFieldsShareABit() {
        for (RegisterMap map : List.of(C55.MAP, Ivc.MAP)) {
            int[] used = new int[map.sizeBytes() / 4];
            for (Field field : map.fields()) {
                for (int i = 0; !field.alias() && i < field.length(); i++) {
                    int bits = field.insert(0, i, -1);
                    assertThat(used[field.wordAddress(i) / 4] & bits)
                            .as(field.nameAt(i))
                            .isZero();
                    used[field.wordAddress(i) / 4] |= bits;
                }
            }
        }
    }

    @Test
    void arrayElementsAreBytesOfLittleEndianWords() {
        assertThat(C55.MAP.elementsAt(0x1b768 + 0x17fc0 + 4))
                .extracting(Object::toString)
                .containsExactly(
                        "metering_hist_aexp.zones_weight[4]",
                        "metering_hist_aexp.zones_weight[5]",
                        "metering_hist_aexp.zones_weight[6]",
                        "metering_hist_aexp.zones_weight[7]");
        assertThat(METERING_HIST_AEXP.zonesWeight.insert(0, 6, 0xff)).isEqualTo(0x000f_0000);
        assertThat(C55.MAP.resetImage().word(0x1b768 + 224)).isEqualTo(0xf);
    }

    @Test
    void theResetMatrixIsSignAndMagnitude() {
        assertThat(SignMagnitude.read(RegisterImage.resetBank(), FR_CS_CONV.coefft22))
                .isEqualTo(-0x57);
    }

    @Test
    void cruPackingPutsTheFirstSampleLowestAndPadsTheTop() {
        byte[] line = new byte[16];
        MemoryPacking.pack(new int[] {0x001, 0x002, 0x003, 0x004, 0xfff, 0xabc}, 0, 6, 12, line);
        assertThat(HexFormat.of().formatHex(line)).isEqualTo("012000034000ff0f" + "bc0a000000000000");
    }

    @Property(tries = 50, seed = "1")
    void unpackingUndoesPacking(
            @ForAll @IntRange(min = 4, max = 8) int halfBits,
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll long seed) {
        int bits = 2 * halfBits;
        int[] samples = new Random(seed).ints(width, 0, 1 << bits).toArray();
        byte[] line = new byte[2 * width + 16];
        int[] back = new int[width];
        MemoryPacking.pack(samples, 0, width, bits, line);
        MemoryPacking.unpack(line, bits, back, width, 0);
        assertThat(back).isEqualTo(samples);
    }
}
