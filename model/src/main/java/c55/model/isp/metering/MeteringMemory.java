package c55.model.isp.metering;

import static c55.regmap.C55.METERING_STATS_MEM;

import c55.regmap.Bank;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.uapi.Struct;
import c55.regmap.uapi.Zones;
import java.util.Random;

/** One bank's metering memory, filled struct by struct. What would fall past its end is dropped. */
final class MeteringMemory {
    private final RegisterImage registers;
    private final Bank bank;
    private int structOffset;

    MeteringMemory(RegisterImage registers, Bank bank) {
        this.registers = registers;
        this.bank = bank;
    }

    /** Writes every zone of an engine from a word on. Zones past its grid are zero, as far as the next engine's. */
    void write(ZoneEngine engine, Struct struct, int firstWord, int nextEngineWord) {
        int zones = engine.sums().grid().count();
        int room = nextEngineWord > firstWord ? 4 * (nextEngineWord - firstWord) / struct.sizeBytes() : Zones.MAX;
        for (int zone = 0; zone < Math.max(zones, Math.min(room, Zones.MAX)); zone++) {
            structOffset = 4 * firstWord + zone * struct.sizeBytes();
            for (int i = 0; i < struct.members().size(); i++) {
                put(struct.members().get(i), 0);
            }
            if (zone < zones) {
                engine.write(zone, this);
            }
        }
    }

    void put(Member member, int value) {
        store(structOffset + member.offset(), -1 >>> (32 - 8 * member.elementBytes()), value);
    }

    /** Fills the bits that the uAPI calls undefined with noise. */
    void scramble(Random noise) {
        scramble(StatsBuffer.STRUCT, -StatsBuffer.AE_5BIN_HISTS.offset(), noise);
    }

    private void scramble(Struct struct, int offset, Random noise) {
        for (Member member : struct.members()) {
            for (int i = 0; i < member.length(); i++) {
                if (member.struct() != null) {
                    scramble(member.struct(), offset + member.offsetOf(i), noise);
                } else if (member.undefinedBits() != 0) {
                    store(offset + member.offsetOf(i), member.undefinedBits(), noise.nextInt());
                }
            }
        }
    }

    private void store(int offset, int mask, int value) {
        if (offset < 4 * METERING_STATS_MEM.length()) {
            int address = METERING_STATS_MEM.address() + bank.offset() + (offset & ~3);
            int shift = 8 * (offset & 3);
            registers.setWord(address, (registers.word(address) & ~(mask << shift)) | ((value & mask) << shift));
        }
    }
}
