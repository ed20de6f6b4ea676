package c55.vectors.generate;

import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_METERING_BASE_ADDR;
import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.MESH_SHADING_MEM;
import static c55.regmap.C55.METERING_HIST_AEXP;
import static c55.regmap.C55.METERING_IHIST;
import static c55.regmap.C55.TARGETADDR;
import static c55.regmap.C55.TEMPER_DMA;
import static c55.regmap.C55.TOP;
import static java.util.stream.Collectors.toMap;

import c55.io.Names;
import c55.model.soc.FrameSource;
import c55.regmap.Bank;
import c55.regmap.BayerOrder;
import c55.regmap.C55;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.C55.FrBypassMode;
import c55.regmap.C55.HistogramBlock;
import c55.regmap.C55.Irq;
import c55.regmap.C55.ScalerBlock;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.regmap.Scaling;
import c55.regmap.Size;
import c55.regmap.Stage;
import c55.regmap.wire.Sensor;
import c55.vectors.set.Stimulus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The registers and buffers that a stimulus asks for. */
final class Setup {
    /** A buffer that the sequence maps. */
    record Buffer(long address, int sizeBytes, boolean isOutput) {}

    private static final long FIRST_BUFFER = 0x1000_0000L;
    private static final int PAGE_BYTES = 4096;
    private static final int SHORT_WATCHDOG_CYCLES = 100;
    private static final Map<String, Field> FIELDS =
            C55.MAP.fields().stream().collect(toMap(Field::toString, field -> field));
    private static final Map<String, Knob> PLAIN = Stream.of(
                    Knobs.WIDTH, Knobs.HEIGHT, Knobs.FRAMES, Knobs.CROP_SIZE, Knobs.H_RATIO, Knobs.V_RATIO)
            .collect(toMap(Knob::name, knob -> knob));

    /** Banked fields are at ping's addresses. */
    final RegisterImage registers = C55.MAP.resetImage();

    final List<Buffer> buffers = new ArrayList<>();
    final Target target;
    final Sensor.Mode mode;
    private final Stimulus stimulus;
    private final Random random;

    Setup(Stimulus stimulus) {
        this.stimulus = stimulus;
        target = Names.require(stimulus.block(), List.of(Target.values()), "block");
        random = new Random(stimulus.seed());
        int unit = stimulus.statedOnly() ? 8 : 2;
        mode = new Sensor.Mode(
                new Size(get(Knobs.WIDTH) / unit * unit, get(Knobs.HEIGHT) / unit * unit),
                target.takesRgb() ? null : BayerOrder.of(get(Knobs.ORDER)),
                FrameSource.SAMPLE_BITS);
        stimulus.knobs().forEach((name, value) -> Optional.ofNullable(FIELDS.get(name))
                .ifPresent(field -> registers.set(field, value)));
        input();
        stages();
        statistics();
        Pipe.ALL.forEach(this::pipe);
    }

    /** The value that a knob has where a stimulus does not list it. */
    static int usual(String knob) {
        Field field = FIELDS.get(knob);
        return field != null
                ? field.reset()
                : Optional.ofNullable(PLAIN.get(knob)).map(Knob::usual).orElse(0);
    }

    int get(Knob knob) {
        return stimulus.knobs().getOrDefault(knob.name(), usual(knob.name()));
    }

    Bank bank() {
        return Bank.values()[get(Knobs.BANK)];
    }

    int alarm() {
        return Knobs.ALARMS.get(get(Knobs.ALARM));
    }

    boolean measures() {
        return Stream.of(Target.HISTOGRAM, Target.FIVE_BIN, Target.AWB, Target.AF)
                .anyMatch(this::has);
    }

    /** The interrupts that the sequence waits for. */
    int interrupts() {
        if (!target.device().equals(C55.MAP)) {
            return 0;
        }
        int sources = Irq.ISP_START | Irq.ISP_DONE | Irq.INPUT_STOPPED | alarm();
        for (Plane plane : Plane.ALL) {
            sources |= registers.isSet(plane.writer.frameWriteOn) ? plane.doneIrq : 0;
        }
        sources |= (has(Target.HISTOGRAM) ? Irq.AEXP_1024_DONE | Irq.IHIST_DONE : 0)
                | (has(Target.FIVE_BIN) ? Irq.AEXP_DONE : 0)
                | (has(Target.AF) ? Irq.AF_DONE : 0)
                | (has(Target.AWB) ? Irq.AWB_DONE | Irq.AWB_TARGET1 | Irq.AWB_TARGET2 : 0);
        return sources
                | (target == Target.INTERRUPTS
                        ? Irq.LINEARIZATION_DONE
                                | Irq.RAW_FRONTEND_DONE
                                | Irq.NOISE_REDUCTION_DONE
                                | Irq.IRIDIX_DONE
                                | Irq.BAYER2RGB_DONE
                        : 0);
    }

    boolean has(Target block) {
        return target.includes(block, stimulus.statedOnly());
    }

    private void input() {
        Size size = mode.size();
        registers.set(ISP_GLOBAL.mcuOverrideConfigSelect, 1);
        registers.set(ISP_GLOBAL.mcuPingPongConfigSelect, bank().selectValue());
        registers.set(INPUT_PORT.hcSize0, size.width() - (alarm() == Irq.BROKEN_FRAME ? 2 : 0));
        registers.set(INPUT_PORT.vcSize, size.height());
        registers.set(TOP.activeWidth, size.width());
        registers.set(TOP.activeHeight, size.height());
        registers.set(TOP.rggbStart, get(Knobs.ORDER));
        registers.set(TOP.ispRawBypass, target.takesRgb());
        if (alarm() == Irq.WATCHDOG) {
            registers.set(ISP_GLOBAL.watchdogTimerMaxCount, SHORT_WATCHDOG_CYCLES);
        }
    }

    private void stages() {
        // The linear sources are off after reset. Writing their bypass bits would change what a released seed
        // generates.
        for (Stage stage :
                Stage.ALL.stream().filter(each -> !each.isLinearSource()).toList()) {
            boolean on = Stream.of(Target.values()).anyMatch(block -> has(block) && block.stages.contains(stage))
                    && (!stimulus.statedOnly() || stage == Stage.BLACK_LEVEL);
            registers.set(stage.bypass, !on);
            if (stage.enable != null) {
                registers.set(stage.enable, on);
            }
        }
        registers.set(TEMPER_DMA.frameWriteOnDma, has(Target.TEMPER));
        registers.set(TEMPER_DMA.frameReadOnDma, has(Target.TEMPER));
        if (has(Target.TEMPER)) {
            int stride = aligned(4 * mode.size().width());
            int address = (int) allocate(stride * mode.size().height(), false);
            registers.set(TEMPER_DMA.lineOffset, stride);
            registers.set(TEMPER_DMA.bankBaseWriter, address);
            registers.set(TEMPER_DMA.bankBaseReader, address);
        }
        if (has(Target.MESH_SHADING)) {
            registers.set(MESH_SHADING.meshShow, 0);
            fill(MESH_SHADING_MEM, 0xffffff, node -> 0x404040 + 0x010101 * (node % 32 + node / 32 % 32) / 2);
        }
    }

    private void statistics() {
        registers.set(TOP.aexpHistDisable, !has(Target.HISTOGRAM));
        registers.set(TOP.ihistDisable, !has(Target.HISTOGRAM));
        registers.set(TOP.ae5BinHistDisable, !has(Target.FIVE_BIN));
        registers.set(TOP.awbDisable, !has(Target.AWB));
        registers.set(TOP.afDisable, !has(Target.AF));
        for (HistogramBlock block :
                has(Target.HISTOGRAM) ? List.of(METERING_HIST_AEXP, METERING_IHIST) : List.<HistogramBlock>of()) {
            // A bin's packed form has no lowest bit, and how it is dropped is not stated; even weights leave it 0.
            int mask = stimulus.statedOnly() ? 0xe : 0xf;
            fill(block.zonesWeight, mask, zone -> (2 + zone % 14) & mask);
        }
        if (has(Target.AWB)) {
            registers.set(TARGETADDR.target1Addr, ISP_GLOBAL_METERING_BASE_ADDR.awb.reset());
            registers.set(TARGETADDR.target2Addr, ISP_GLOBAL_METERING_BASE_ADDR.awb.reset() + 1);
        }
    }

    private void pipe(Pipe pipe) {
        boolean processed = target.takesRgb()
                || target == Target.CHIP
                || target == Target.DEMOSAIC
                || target == Target.PURPLE_FRINGE
                || target == Target.INTERRUPTS;
        Packing layout = stimulus.statedOnly() || !processed
                ? Packing.RAW16
                : target == Target.CS_CONV
                        ? List.of(Packing.YUY2, Packing.Y210, Packing.NV12).get(random.nextInt(3))
                        : Packing.values()[get(pipe == Pipe.FR ? Knobs.FR_FORMAT : Knobs.DS_FORMAT)];
        boolean raw = layout == Packing.RAW16;
        boolean used = target == Target.CHIP
                ? (!raw || pipe == Pipe.FR)
                : processed ? !measures() : (pipe == Pipe.FR && target == Target.TEST_PATTERN);
        boolean shaped = used && !raw;
        // On the whole chip, fr keeps the frame's size, so that every pixel of the shared stages shows.
        boolean resized = shaped && (target != Target.CHIP || pipe == Pipe.DS);
        Size size = scale(pipe, resized && has(Target.SCALER), crop(pipe, resized && has(Target.CROP)));
        registers.set(pipe.gamma.enable, shaped && has(Target.GAMMA));
        registers.set(pipe.sharpen.enable, shaped && has(Target.SHARPEN));
        if (registers.isSet(pipe.gamma.enable)) {
            fill(pipe.gammaMemory(), 0xfff, node -> (int) (4095 * Math.sqrt(node / 128.0)));
        }
        registers.set(pipe.csConv.enableMatrix, layout.isYuv());
        registers.set(pipe.csConv.enableHorizontalDownsample, layout.isYuv() && layout != Packing.GREY);
        registers.set(pipe.csConv.enableVerticalDownsample, layout.uvSelect != 0);
        if (used) {
            if (raw) {
                registers.set(TOP.ispProcessingFrBypassMode, FrBypassMode.RAW_BYPASS);
            }
            writer(pipe.y(), layout.mode, 0, size, size.height());
            if (layout.uvSelect != 0) {
                writer(pipe.uv(), layout.mode, layout.uvSelect, size, size.height() / 2);
            }
        }
    }

    private Size crop(Pipe pipe, boolean on) {
        Size frame = mode.size();
        if (!on) {
            return frame;
        }
        int left = frame.width() * get(Knobs.CROP_CORNER) / 100;
        int top = frame.height() * get(Knobs.CROP_CORNER) / 100;
        Size size = even(
                (frame.width() - left) * get(Knobs.CROP_SIZE) / 100,
                (frame.height() - top) * get(Knobs.CROP_SIZE) / 100);
        registers.set(pipe.crop.enableCrop, 1);
        registers.set(pipe.crop.startX, left);
        registers.set(pipe.crop.startY, top);
        registers.set(pipe.crop.sizeX, size.width());
        registers.set(pipe.crop.sizeY, size.height());
        return size;
    }

    private Size scale(Pipe pipe, boolean on, Size in) {
        registers.set(pipe.bypassScaler(), !on);
        if (!on) {
            return in;
        }
        Size out = even(
                1 + -Math.floorDiv(-in.width() * Knobs.RATIO_ONE, get(Knobs.H_RATIO)),
                1 + -Math.floorDiv(-in.height() * Knobs.RATIO_ONE, get(Knobs.V_RATIO)));
        ScalerBlock scaler = pipe.scaler;
        registers.set(scaler.width, in.width());
        registers.set(scaler.height, in.height());
        registers.set(scaler.owidth, out.width());
        registers.set(scaler.oheight, out.height());
        registers.set(scaler.hfiltTinc, Scaling.step(in.width(), out.width()));
        registers.set(scaler.vfiltTinc, Scaling.step(in.height(), out.height()));
        coefficients(pipe.horizontalCoefficients(), scaler.hfiltCoefset);
        coefficients(pipe.verticalCoefficients(), scaler.vfiltCoefset);
        return out;
    }

    /** Two taps in the middle, and unless the tables are smooth, others at random; each phase sums to 64. */
    private void coefficients(Field memory, Field select) {
        int set = random.nextInt(Scaling.SETS);
        registers.set(select, set);
        for (int phase = 0; phase < Scaling.PHASES; phase++) {
            int[] taps = new int[Scaling.TAPS];
            Arrays.setAll(taps, tap -> get(Knobs.TABLES) == 0 ? 0 : random.nextInt(17) - 8);
            taps[4] = 2 * phase;
            taps[3] += Scaling.UNITY - IntStream.of(taps).sum();
            for (int tap = 0; tap < taps.length; tap++) {
                int word = Scaling.wordOf(set, phase, tap);
                registers.set(memory, word, registers.get(memory, word) | (taps[tap] & 0xff) << (8 * (tap % 4)));
            }
        }
    }

    private void writer(Plane plane, int packing, int select, Size size, int lines) {
        DmaWriterBlock writer = plane.writer;
        int stride =
                aligned(Plane.lineBytes(packing, select, size.width())) + Plane.STRIDE_ALIGN_BYTES * get(Knobs.PADDING);
        boolean unmapped = alarm() == Irq.DMA_ERROR && plane == Plane.DS_Y;
        registers.set(writer.baseMode, packing);
        registers.set(writer.planeSelect, select);
        registers.set(writer.frameWriteOn, 1);
        registers.set(writer.activeWidth, size.width());
        registers.set(writer.activeHeight, size.height());
        registers.set(writer.lineOffset, stride);
        registers.set(writer.bank0Base, (int) (unmapped ? FIRST_BUFFER / 2 : allocate(stride * lines, true)));
    }

    private void fill(Field table, int mask, IntUnaryOperator smooth) {
        for (int i = 0; i < table.length(); i++) {
            int value =
                    switch (Knobs.FILLS.get(get(Knobs.TABLES))) {
                        case "smooth" -> smooth.applyAsInt(i);
                        case "random" -> random.nextInt();
                        // A table of nothing but zeros would be a mistake, and not a corner.
                        case "least" -> i == 0 ? mask : 0;
                        default -> mask;
                    };
            registers.set(table, i, value & mask);
        }
    }

    private long allocate(int sizeBytes, boolean isOutput) {
        long address = buffers.stream()
                .mapToLong(buffer -> (buffer.address() + buffer.sizeBytes() + 2 * PAGE_BYTES) & -PAGE_BYTES)
                .max()
                .orElse(FIRST_BUFFER);
        buffers.add(new Buffer(address, sizeBytes, isOutput));
        return address;
    }

    private static int aligned(int bytes) {
        return (bytes + Plane.STRIDE_ALIGN_BYTES - 1) & -Plane.STRIDE_ALIGN_BYTES;
    }

    private static Size even(int width, int height) {
        return new Size(Math.max(2, width & ~1), Math.max(2, height & ~1));
    }
}
