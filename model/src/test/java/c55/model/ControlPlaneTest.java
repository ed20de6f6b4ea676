package c55.model;

import static c55.model.BareChip.mosaic;
import static c55.regmap.C55.DECOMPANDER0;
import static c55.regmap.C55.FR_DMA_WRITER;
import static c55.regmap.C55.FR_SCALER;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_DBG;
import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;
import static c55.regmap.C55.ISP_GLOBAL_MONITOR;
import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.TARGETADDR;
import static c55.regmap.C55.TOP;
import static org.assertj.core.api.Assertions.assertThat;

import c55.model.soc.Fault;
import c55.regmap.Bank;
import c55.regmap.C55.Irq;
import c55.regmap.C55.WriterMode;
import c55.regmap.Plane;
import c55.regmap.wire.RegisterBus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlPlaneTest {
    private static final int LINE_CYCLES = 64 + 280;

    private final BareChip chip = new BareChip(mosaic(64, 48, (x, y) -> (y + 1) << 12));
    private final RegisterBus bus = chip.bus;

    @AfterEach
    void close() {
        chip.close();
    }

    private void clear(int sources) {
        bus.put(ISP_GLOBAL_INTERRUPT.clearVector, sources);
        bus.put(ISP_GLOBAL_INTERRUPT.clear, 1);
        bus.put(ISP_GLOBAL_INTERRUPT.clear, 0);
    }

    private long writer() {
        return chip.writer(Plane.FR_Y, WriterMode.NV12_21, 0, 64, 48);
    }

    @Test
    void reservedBitsReadZeroAndReadOnlyFieldsIgnoreWrites() {
        for (int address : new int[] {0x1ac10, 0x1ac10 + 0x17fc0, 0x4, 0x54a8, 0x1c310, 0x18e90, 0x40000}) {
            bus.write(address, -1);
        }
        assertThat(IntStream.of(0x1ac10, 0x1ac10 + 0x17fc0, 0x4, 0x54a8, 0x1c310, 0x18e90, 0x40000)
                        .map(bus::read))
                .containsExactly(0x0fff0fff, 0x0fff0fff, 0xc55, 0, 0, 0, 0);
    }

    @Test
    void powerOffLosesEverythingAndStopsTheFrame() {
        writer();
        chip.begin().board.clock().advance(10L * LINE_CYCLES);
        chip.board.isp().power(false);
        bus.write(0x1ac10, 1);
        assertThat(bus.read(0x18e88)).isZero();
        chip.drain().board.isp().power(true);

        assertThat(List.of(bus.read(0x18e88), bus.read(0x1ac10), chip.status()))
                .containsExactly(0x0438_0780, 0x0100_0100, 0);
        assertThat(List.of(chip.line(Plane.FR_Y, 9, 1)[0], chip.line(Plane.FR_Y, 10, 1)[0]))
                .containsExactly((byte) 10, (byte) 0);
    }

    @Test
    void eachAccessCostsItsCycles() {
        long start = chip.board.clock().now();
        bus.write(0x1c, bus.read(0x1c));
        chip.load(Bank.PONG);
        assertThat(chip.board.clock().now() - start).isEqualTo(20 + 8 + 2 * 0x1231c / 4);
    }

    @Test
    void withoutTheOverrideBanksAlternate() {
        bus.update(ISP_GLOBAL.mcuOverrideConfigSelect, 0);
        chip.load(Bank.PONG);
        assertThat(IntStream.range(0, 3).map(frame -> chip.frame().bus.get(ISP_GLOBAL.pingPongConfigSelect)))
                .containsExactly(1, 0, 1);
    }

    @Test
    void theBankInUseDropsWritesUnlessItIsUnlocked() {
        chip.begin();
        bus.write(0x1926c, 0x200);
        bus.write(0x1926c + 0x17fc0, 0x300);
        assertThat(List.of(bus.get(ISP_GLOBAL.pingLocked), bus.read(0x1926c), bus.read(0x1926c + 0x17fc0)))
                .containsExactly(1, 0x100, 0x300);
        assertThat(chip.status() & Irq.CONTEXT_ERROR).isNotZero();

        bus.update(ISP_GLOBAL_DBG.unlockConfigSpace, 1);
        bus.update(TOP.aexpHistDisable, 1);
        assertThat(bus.get(TOP.aexpHistDisable)).isOne();
        assertThat(chip.drain().status() & Irq.AEXP_1024_DONE)
                .as("this frame keeps what it latched")
                .isNotZero();
        assertThat(bus.get(ISP_GLOBAL.pingLocked)).isZero();
    }

    @Test
    void aFrameRaisesTheInterruptOfEachPartThatRan() {
        writer();
        chip.set(TOP.afDisable, 1).set(TARGETADDR.target1Addr, 0x1d4).frame();
        assertThat(ISP_GLOBAL_INTERRUPT.statusVector.describe(chip.status()))
                .isEqualTo(
                        "isp_start|isp_done|aexp_done|awb_done|aexp_1024_done|fr_y_done|linearization_done|raw_frontend_done|noise_reduction_done|iridix_done|bayer2rgb_done|awb_target1");
    }

    @Test
    void aStatusBitNeedsItsMaskClearAndGoesOnTheRiseOfClear() {
        bus.put(ISP_GLOBAL_INTERRUPT.maskVector, ~3);
        bus.put(ISP_GLOBAL_INTERRUPT.clear, 1);
        chip.frame();
        bus.put(ISP_GLOBAL_INTERRUPT.clearVector, 1);
        bus.put(ISP_GLOBAL_INTERRUPT.clear, 1);
        assertThat(chip.status()).isEqualTo(3);

        bus.put(ISP_GLOBAL_INTERRUPT.clear, 0);
        clear(1);
        assertThat(chip.status()).isEqualTo(2);
        assertThat(chip.board.isp().interrupt().isHigh()).isTrue();
        clear(2);
        assertThat(chip.board.isp().interrupt().isHigh()).isFalse();
    }

    @Test
    void inPulseModeTheLinePulsesOnceForEachEvent() {
        List<Boolean> levels = new ArrayList<>();
        chip.board.isp().interrupt().listen(levels::add);
        bus.put(ISP_GLOBAL_INTERRUPT.maskVector, ~3);
        bus.put(ISP_GLOBAL_INTERRUPT.pulseMode, 1);
        chip.frame();
        assertThat(levels).containsExactly(true, false, true, false);
    }

    @Test
    void stopAndStartWaitForTheEndOfTheFrame() {
        chip.begin();
        bus.put(INPUT_PORT.modeRequest, 0);
        assertThat(List.of(bus.get(INPUT_PORT.modeStatus), bus.get(ISP_GLOBAL_MONITOR.ispBusy)))
                .containsOnly(1);
        assertThat(chip.drain().bus.get(INPUT_PORT.modeStatus)).isZero();
        assertThat(chip.status() & Irq.INPUT_STOPPED).isNotZero();

        chip.board.sensor().start(chip.board.sensor().defaultMode());
        chip.board.clock().advanceTo(chip.board.clock().nextEvent() + LINE_CYCLES);
        chip.board.sensor().stop();
        bus.put(INPUT_PORT.modeRequest, 1);
        assertThat(bus.get(INPUT_PORT.modeStatus)).isZero();
        assertThat(chip.drain().bus.get(INPUT_PORT.modeStatus)).isOne();
        assertThat(chip.board.framesStarted()).isOne();
    }

    @Test
    void memoryInMidFrameHoldsTheLinesWrittenSoFar() {
        writer();
        chip.begin().board.clock().advance(20L * LINE_CYCLES);
        assertThat(IntStream.of(0, 19, 20).map(y -> chip.line(Plane.FR_Y, y, 1)[0]))
                .containsExactly(1, 20, 0);
        assertThat(bus.get(FR_DMA_WRITER.wbankActive)).isOne();
        assertThat(chip.status() & Irq.FR_Y_DONE).isZero();
    }

    @Test
    void theWriterRotatesThroughFiveBuffersAndCountsFrames() {
        writer();
        List<Long> buffers = IntStream.range(0, 5)
                .mapToObj(i -> chip.board.memory().allocate(272 * 48))
                .toList();
        IntStream.range(0, 5)
                .forEach(i -> chip.set(Plane.FR_Y.base(i), buffers.get(i).intValue()));
        chip.set(FR_DMA_WRITER.maxBank, 4);
        for (int frame = 0; frame < 7; frame++) {
            int level = (frame + 1) << 12;
            chip.frame(mosaic(64, 48, (x, y) -> level));
        }
        assertThat(buffers)
                .extracting(address -> chip.board.memory().at(address, 1).get(0, 1))
                .containsExactly(6, 7, 3, 4, 5);

        chip.set(FR_DMA_WRITER.bank0Restart, 1).frame();
        assertThat(bus.get(FR_DMA_WRITER.wbankCurr)).isZero();
        clear(-1);
        clear(-1);
        chip.set(FR_DMA_WRITER.frameWriteOn, 0).frame();
        assertThat(List.of(
                        bus.get(FR_DMA_WRITER.frameIcount),
                        bus.get(FR_DMA_WRITER.frameWcount),
                        chip.status() & Irq.FR_Y_DONE))
                .containsExactly(9, 8, 0);
    }

    @Test
    void singleFrameWritesOnceAndLinesWrap() {
        writer();
        chip.set(FR_DMA_WRITER.singleFrame, 1)
                .set(FR_DMA_WRITER.linesWrapped, 10)
                .frame()
                .frame(mosaic(64, 48, (x, y) -> 0));
        assertThat(IntStream.of(0, 9, 10).map(y -> chip.line(Plane.FR_Y, y, 1)[0]))
                .containsExactly(41, 40, 0);
    }

    @Test
    void theInputWindowPicksPartOfTheFrame() {
        bus.put(INPUT_PORT.hcSize0, 32);
        bus.write(INPUT_PORT.vcStart.address(), (16 << 16) | 10);
        chip.writer(Plane.FR_Y, WriterMode.NV12_21, 0, 32, 16);
        chip.set(TOP.activeWidth, 32).set(TOP.activeHeight, 16).frame();

        assertThat(List.of(bus.read(0x98), (int) chip.line(Plane.FR_Y, 0, 1)[0]))
                .containsExactly(0x0010_0020, 11);
        assertThat(chip.alarms).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "FRAME_SIZE, 0x50, 0x3, 0x8",
        "SHORT_BLANKING, 0x50, 0x8, 0x8",
        "UNMAPPED_WRITE, 0x54, 0x100000, 0x400000",
        "WATCHDOG, 0x50, 0, 0x80000"
    })
    void aFaultSetsTheChipsOwnAlarmBits(Fault fault, int register, int bits, int irq) {
        writer();
        chip.board.faults().inject(fault, 1);
        assertThat(chip.frame().alarms).isEmpty();
        chip.frame();
        assertThat(bus.read(register)).isEqualTo(bits);
        assertThat(chip.status() & (Irq.BROKEN_FRAME | Irq.DMA_ERROR | Irq.WATCHDOG))
                .isEqualTo(irq);

        bus.write(0x5c, 0x3f);
        assertThat(bus.read(register)).isZero();
    }

    /** A line is 4,096 bytes: 16,448 cycles of bus in 1,304. The FIFO of 16,384 bytes takes 4 lines to fill. */
    @Test
    void aStarvedBusOverflowsTheFifoAndLosesTheRestOfTheFrame() {
        try (BareChip wide = new BareChip(mosaic(1024, 16, (x, y) -> 0xfffff))) {
            wide.writer(Plane.DS_UV, WriterMode.RGB32, 0, 1024, 16);
            wide.board.faults().inject(Fault.STARVED_BUS, 0);
            wide.frame();

            assertThat(wide.bus.read(0x54)).isEqualTo((0x200 << 16) | 0x40);
            assertThat(IntStream.of(3, 4).map(y -> wide.line(Plane.DS_UV, y, 1)[0]))
                    .containsExactly(-1, 0);
        }
    }

    @Test
    void aBufferThatIsTooSmallGetsABusErrorAndNothingPastItsEnd() {
        writer();
        chip.set(FR_DMA_WRITER.bank0Base, (int) chip.board.memory().allocate(272 * 47))
                .frame();
        assertThat(chip.alarms).containsExactly("fr_y_axi");
        assertThat(bus.get(FR_DMA_WRITER.axiFailBresp)).isOne();
    }

    @Test
    void wrongSizesAtTheScalerAndWriterRingTheirAlarms() {
        writer();
        chip.set(TOP.bypassFrScaler, 0)
                .set(FR_SCALER.owidth, 32)
                .set(FR_SCALER.oheight, 48)
                .frame();
        assertThat(chip.alarms).containsExactly("fr_scaler_geom", "fr_dma_writer.vi_fail_active_width");
        assertThat(List.of(bus.read(0x58), bus.read(0x1c124))).containsExactly(1 << 21, 0x110);
    }

    @ParameterizedTest
    @CsvSource({"40, 1, 0", "39, 1, 4", "1269, 0, 4", "1270, 0, 0"})
    void iridixNeeds15Plus120501OverTheLineLengthInBlanking(int vblank, int bypassIridix, int broken) {
        generate(vblank, chip.set(TOP.bypassIridix, bypassIridix));
        assertThat(bus.get(ISP_GLOBAL_MONITOR.brokenFrameStatus)).isEqualTo(broken);
        assertThat(chip.timelines.get(1).input().startCycle()
                        - chip.timelines.get(0).input().startCycle())
                .isEqualTo(96L * (48 + vblank));
    }

    @Test
    void aFrameThatArrivesBeforeTheLastHasLeftIsDropped() {
        generate(1, chip);
        assertThat(chip.status() & Irq.FRAME_COLLISION).isNotZero();
    }

    private void generate(int vblank, BareChip configured) {
        configured.load(Bank.PING);
        bus.update(INPUT_PORT.genVblank, vblank);
        bus.put(INPUT_PORT.modeRequest, 1);
        bus.update(INPUT_PORT.genVideoMulti, 1);
        bus.update(INPUT_PORT.genVideoOn, 1);
        chip.board.clock().advance(2000 + 96L * (48 + vblank) + 1);
    }

    @Test
    void aStateMachineResetDropsTheFrameAndKeepsTheRegisters() {
        chip.begin();
        bus.update(ISP_GLOBAL.globalFsmReset, 1);
        assertThat(List.of(
                        bus.read(0x50), bus.get(TOP.activeWidth), chip.drain().status() & Irq.ISP_DONE))
                .containsExactly(0x100, 64, 0);
    }

    @Test
    void theFrameCounterCountsInDebugModeUntilCleared() {
        chip.frame();
        bus.update(ISP_GLOBAL_DBG.modeEn, 1);
        assertThat(chip.frame().frame().bus.get(ISP_GLOBAL_DBG.frameCnt)).isEqualTo(2);
        bus.update(ISP_GLOBAL_DBG.clearFrameCnt, 1);
        assertThat(bus.get(ISP_GLOBAL_DBG.frameCnt)).isZero();
    }

    @Test
    void featuresThatAreNotModelledSaySoOnce() {

        chip.set(TOP.cfaPattern, 1).set(DECOMPANDER0.offsetMode, 1).frame().frame();
        assertThat(chip.unmodelled)
                .hasSize(2)
                .allMatch(text -> text.contains("not modelled"))
                .anyMatch(text -> text.contains("colour filters"));
    }

    @Test
    void seededNoiseFillsOnlyTheUndefinedBits() {
        try (BareChip noisy =
                new BareChip(mosaic(64, 48, (x, y) -> (y + 1) << 12), builder -> builder.undefinedBits(7))) {
            byte[] clean = chip.frame().stats().bytes().toArray();
            byte[] dirty = noisy.frame().stats().bytes().toArray();
            int[] changed =
                    IntStream.range(0, 8768).filter(i -> clean[i] != dirty[i]).toArray();

            assertThat(changed.length).isGreaterThan(500);
            assertThat(IntStream.of(changed))
                    .allMatch(i -> (i >= 5896 && i < 5952)
                            || (i >= 7752 && i < 7808)
                            || i >= 8708
                            || (i >= 5952
                                    && i < 7752
                                    && i % 8 < 4
                                    && i % 2 == 1
                                    && ((clean[i] ^ dirty[i]) & 0xf) == 0));
        }
    }

    @Test
    void theMemoryInputSendsAFrameAndPulsesTwice() {
        RegisterBus ivc = chip.board.ivc().registers();
        List<Boolean> levels = new ArrayList<>();
        chip.board.ivc().interrupt().listen(levels::add);
        chip.board.ivc().power(true);
        long frame = chip.board.memory().allocate(80 * 48);
        chip.board.memory().at(frame, 80 * 48).put(80 * 7 + 3, 1, 0xab);
        writer();
        chip.load(Bank.PING);
        bus.put(INPUT_PORT.modeRequest, 1);
        Map.of(0x4, 0x1002a, 0x10, (int) frame, 0x20, 64, 0x24, 48, 0x28, 0x0030_0020, 0x30, 80, 0x120, 1)
                .forEach(ivc::write);
        ivc.write(0x108, 1);
        chip.drain();

        assertThat(chip.line(Plane.FR_Y, 7, 5)).containsExactly(0, 0, 0, 0xab, 0);
        assertThat(levels).containsExactly(true, false, true, false);

        ivc.write(0x10c, 1 << 20);
        ivc.write(0x108, 1);
        assertThat(chip.drain().board.framesStarted())
                .as("a stop while idle jams it")
                .isOne();
    }

    @Test
    void aShadowKeepsOneMoreEventUnlessItIsDisabled() {
        bus.put(ISP_GLOBAL_INTERRUPT.maskVector, ~(Irq.ISP_START | Irq.ISP_DONE));
        bus.put(ISP_GLOBAL_INTERRUPT.shadowDisableVector, Irq.ISP_DONE);
        chip.frame().frame().frame();
        clear(-1);
        assertThat(chip.status()).isEqualTo(Irq.ISP_START);
        clear(-1);
        assertThat(chip.status()).isZero();
    }

    @Test
    void reloadingTheMeshEndsWithAnInterrupt() {
        bus.update(MESH_SHADING.meshReload, 1);
        assertThat(chip.status()).isZero();
        assertThat(chip.drain().status()).isEqualTo(Irq.LUT_INIT_DONE);
    }
}
