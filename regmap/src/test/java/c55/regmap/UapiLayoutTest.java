package c55.regmap;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.regmap.uapi.Ae1024BinHist;
import c55.regmap.uapi.Ae5BinHist;
import c55.regmap.uapi.AfStatistics;
import c55.regmap.uapi.AwbAverageRatios;
import c55.regmap.uapi.BlockHeader;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.FocusSum;
import c55.regmap.uapi.HistogramCount;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.ParamsHeader;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.uapi.Struct;
import c55.regmap.uapi.Zones;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.openhft.chronicle.bytes.BytesStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UapiLayoutTest {
    static final List<Struct> STRUCTS = Stream.concat(
                    Stream.of(
                            BlockHeader.STRUCT,
                            ParamsHeader.STRUCT,
                            Ae1024BinHist.STRUCT,
                            Ae5BinHist.STRUCT,
                            AwbAverageRatios.STRUCT,
                            AfStatistics.STRUCT,
                            StatsBuffer.STRUCT),
                    BlockType.ALL.stream().map(BlockType::struct).distinct())
            .toList();

    /** What gcc makes of the headers: each struct's size, then each member's offset. */
    @ParameterizedTest
    @CsvSource({
        "v4l2_isp_block_header, 8, 0 2 4",
        "v4l2_isp_buffer, 8, 0 4",
        "mali_c55_ae_1024bin_hist, 2048, 0",
        "mali_c55_ae_5bin_hist, 8, 0 2 4 6",
        "mali_c55_awb_average_ratios, 8, 0 2 4",
        "mali_c55_af_statistics, 4, 0 2",
        "mali_c55_stats_buffer, 8768, 0 2048 4096 5896 5952 7752 7808 8708",
        "mali_c55_params_sensor_off_preshading, 24, 0 8 12 16 20",
        "mali_c55_params_aexp_hist, 16, 0 8 9 10 11 12 13 14 15",
        "mali_c55_params_aexp_weights, 240, 0 8 9 10",
        "mali_c55_params_digital_gain, 16, 0 8",
        "mali_c55_params_awb_gains, 16, 0 8 10 12 14",
        "mali_c55_params_awb_config, 32, 0 8 9 10 12 14 16 18 20 22 23 24 26 28 30",
        "mali_c55_params_mesh_shading_config, 12304, 0 8 9 10 11 12 13 14 16",
        "mali_c55_params_mesh_shading_selection, 16, 0 8 9 10 11 12 13 14",
        "mali_c55_params_ccm, 40, 0 8 26 32",
        "mali_c55_params_gamma, 536, 0 8 14 20"
    })
    void eachStructIsLaidOutAsGccDoesIt(String name, int size, String offsets) {
        Struct struct =
                STRUCTS.stream().filter(s -> s.name().equals(name)).findFirst().orElseThrow();
        assertThat(struct.sizeBytes()).isEqualTo(size);
        assertThat(struct.members().stream().map(m -> "" + m.offset()).collect(joining(" ")))
                .isEqualTo(offsets);
    }

    @Test
    void theLargestPayloadIsTheHeaderAndOneOfEachBlock() {
        assertThat(ParamsBuilder.MAX_BYTES).isEqualTo(8 + 14048);
    }

    @Test
    void aViewWritesStraightIntoOffHeapMemory() {
        BytesStore<?, ?> store = BytesStore.nativeStoreWithFixedCapacity(16 + 8768);
        try {
            StatsBuffer stats = new StatsBuffer(Span.of(store, 16, 8768));
            stats.awbRatios(3).numPixels(0x01020304);
            store.writeShort(16 + 7808 + 2, (short) 0xbeef);

            assertThat(store.readByte(16 + 5952 + 3 * 8 + 4)).isEqualTo((byte) 4);
            assertThat(stats.afStatistics(0).edgeStats()).isEqualTo(0xbeef);
            assertThatThrownBy(() -> stats.awbRatios(225)).isInstanceOf(IndexOutOfBoundsException.class);
        } finally {
            store.releaseLast();
        }
    }

    /** {@code m * 2} for e = 0, else {@code (m + 4096) * 2^e}. */
    @ParameterizedTest
    @CsvSource({"0x0000, 0", "0x0001, 2", "0x0fff, 8190", "0x1000, 8192", "0x3005, 32808", "0xffff, 268402688"})
    void aHistogramCountDecodesAsTheUapiSays(int packed, long count) {
        assertThat(HistogramCount.decode(packed)).isEqualTo(count);
        assertThat(HistogramCount.encode(count)).isEqualTo(packed);
    }

    /** {@code m} for e = 0, else {@code 2^(e-1) * (m + 512)}. */
    @ParameterizedTest
    @CsvSource({"0x01ff, 511", "0x0200, 512", "0x0605, 2068", "0x8000, 4722366482869645213696"})
    void aFocusSumDecodesAsTheUapiSays(int packed, BigInteger sum) {
        assertThat(FocusSum.decode(packed)).isEqualTo(sum);
    }

    @Test
    void theMiddleBinContrastAndRatiosFollowTheUapi() {
        StatsBuffer stats = new StatsBuffer(Span.of(new byte[8768]));
        assertThat(Zones.hist2(
                        stats.ae5BinHists(0).hist0(1000).hist1(2000).hist3(3000).hist4(4000)))
                .isEqualTo(55535);
        assertThat(Zones.contrast(stats.afStatistics(0).intensityStats(400).edgeStats(100)))
                .isEqualTo(0.25);
        assertThat(Zones.ratio(0xa180)).isEqualTo(1.5);
    }

    @Property(tries = 500, seed = "2")
    void encodingGivesTheLargestCodeThatIsNotTooBig(
            @ForAll @LongRange(max = 1L << 40) long value, @ForAll @IntRange(max = 30) int scale) {
        int count = HistogramCount.encode(value);
        assertThat(HistogramCount.decode(count)).isLessThanOrEqualTo(value);
        assertThat(count == 0xffff || HistogramCount.decode(count + 1) > value).isTrue();

        BigInteger sum = BigInteger.valueOf(value).shiftLeft(scale);
        int focus = FocusSum.encode(value, scale);
        assertThat(sum).isGreaterThanOrEqualTo(FocusSum.decode(focus)).isLessThan(FocusSum.decode(focus + 1));
    }
}
