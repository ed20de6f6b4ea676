package c55.model;

import static c55.regmap.Cru.CRU;
import static c55.regmap.Csi2.CSI2;
import static c55.regmap.Ivc.AXIRX;
import static org.assertj.core.api.Assertions.assertThat;

import c55.model.soc.ChipListener;
import c55.model.soc.SensorSetting;
import c55.model.soc.SocProfile;
import c55.regmap.BayerOrder;
import c55.regmap.C55;
import c55.regmap.Cru;
import c55.regmap.Csi2;
import c55.regmap.Ivc;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import c55.regmap.wire.InterruptLine;
import c55.regmap.wire.PowerLine;
import c55.regmap.wire.RegisterBus;
import c55.regmap.wire.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CruTest {
    private static final Sensor.Mode MODE = new Sensor.Mode(new Size(640, 8), BayerOrder.RGGB, 10);

    /** 107 words of six samples are 856 bytes, which round up to seven units. */
    private static final int STRIDE = 896;

    private final Board board =
            Board.builder().profile(SocProfile.RZV2H).source(new Ramp(MODE)).build();
    private final RegisterBus cru = board.device(Cru.MAP).registers();
    private final RegisterBus csi2 = board.device(Csi2.MAP).registers();
    private final long first = board.memory().allocate(8 * STRIDE);
    private final long second = board.memory().allocate(8 * STRIDE);
    private final List<String> alarms = new ArrayList<>();

    @BeforeEach
    void setUp() {
        board.onChip(new ChipListener() {
            @Override
            public void alarm(long frame, String name, String cause) {
                alarms.add(name + ": " + cause);
            }
        });
        board.device(Cru.MAP).power(true);
        board.device(Csi2.MAP).power(true);
        program();
    }

    private void program() {
        cru.put(CRU.vresetn, 1);
        cru.put(Cru.MB1.addrl, (int) first);
        cru.put(Cru.MB3.addrl, (int) second);
        cru.put(CRU.mbvalid, 0b101);
        cru.put(CRU.stride, 7);
        cru.write(0x200, 0x2b0020);
        cru.put(CRU.ie2, 2);
        cru.put(CRU.icen, 1);
        csi2.put(CSI2.dteh, 1 << 11);
        csi2.put(CSI2.rxen, 1);
    }

    @AfterEach
    void close() {
        board.close();
    }

    /** Whether the CRU interrupts within ten events. */
    private boolean frameEnds() {
        InterruptLine line = board.device(Cru.MAP).interrupt();
        for (int i = 0; i < 10 && !line.isHigh(); i++) {
            board.clock().advanceTo(board.clock().nextEvent());
        }
        boolean high = line.isHigh();
        cru.put(CRU.ints2, 2);
        assertThat(line.isHigh()).isFalse();
        return high;
    }

    @Test
    void aFrameIsPackedSixSamplesToAWordWithItsStride() {
        board.sensor().start(MODE);

        assertThat(frameEnds()).isTrue();
        // 10,000 cycles to wake, and 8 lines of 640 + 280.
        assertThat(board.clock().now()).isBetween(17_360L, 18_500L);
        Span line2 = board.memory().at(first + 2 * STRIDE, 16);
        assertThat(line2.get(0, 4)).isEqualTo(6 | 7 << 10 | 8 << 20 | 9 << 30);
        assertThat(line2.get(8, 2) & 0x3ff).isEqualTo(12);
    }

    @Test
    void framesTakeTheValidBanksInTurn() {
        board.sensor().start(MODE);

        assertThat(Stream.generate(() -> frameEnds() ? cru.get(CRU.madrsl) - 7L * STRIDE : 0)
                        .limit(3))
                .containsExactly(first, second, first);
    }

    @Test
    void anotherDataTypeIsIgnoredByTheReceiverAndByTheCru() {
        csi2.put(CSI2.dteh, 1 << 12);
        board.sensor().start(MODE);
        assertThat(frameEnds()).isFalse();

        csi2.put(CSI2.dteh, 1 << 11);
        cru.update(CRU.inf, Cru.DataType.RAW12);
        assertThat(frameEnds()).isFalse();
    }

    @Test
    void aSensorOnOtherLanesIsLostAndSaidToBe() {
        board.state().setSensor(SensorSetting.LANES, 2);
        board.sensor().start(MODE);

        assertThat(frameEnds()).isFalse();
        assertThat(alarms).containsOnly("csi2_lanes: the sensor sends on 2 lanes, but csi2.vdln is 4");
    }

    @Test
    void aBufferThatIsTooShortRaisesAnAlarm() {
        cru.put(CRU.stride, 9);
        board.sensor().start(MODE);

        assertThat(frameEnds()).isTrue();
        assertThat(alarms).singleElement().asString().startsWith("cru_bus_error: line 6 from mb1.addrl");
    }

    @Test
    void theSensorDoesNotReachTheIsp() {
        board.isp().power(true);
        board.isp().registers().put(C55.INPUT_PORT.hcSize0, 640);
        board.isp().registers().put(C55.INPUT_PORT.modeRequest, C55.ModeRequest.SAFE_START);
        board.sensor().start(MODE);

        assertThat(frameEnds()).isTrue();
        assertThat(board.framesStarted()).isZero();
    }

    @Test
    void oneResetServesBothAndTheOthersOnlyLetFramesIn() {
        board.device(Cru.MAP).power(false);
        board.device(Csi2.MAP).power(false);
        board.power(PowerLine.of(Cru.MAP).get(1), true);
        program();
        board.sensor().start(MODE);
        assertThat(csi2.get(CSI2.sdln)).isEqualTo(4);
        assertThat(frameEnds()).isFalse();

        PowerLine.of(Cru.MAP).forEach(line -> board.power(line, true));
        assertThat(frameEnds()).isFalse();

        board.power(PowerLine.of(Csi2.MAP).get(2), true);
        assertThat(frameEnds()).isTrue();
    }

    @Test
    void theInputBlockNeedsOnlyTwoLinesOfItsOwnOnceTheIspIsOn() {
        PowerLine.of(C55.MAP).forEach(line -> board.power(line, true));
        PowerLine.of(Ivc.MAP).stream()
                .filter(line -> line.name().equals("reg"))
                .forEach(line -> board.power(line, true));
        assertThat(board.ivc().registers().get(AXIRX.hblank)).isEqualTo(32);

        board.power(PowerLine.ISP_CORE_RESET, false);
        assertThat(board.ivc().registers().get(AXIRX.hblank)).isZero();
    }
}
