package c55.model;

import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.DS1_GAMMA_RGB_MEM;
import static c55.regmap.C55.FR_GAMMA_RGB_MEM;
import static c55.regmap.C55.ISP_GLOBAL_SELECT;
import static c55.regmap.C55.MESH_SHADING_MEM;
import static c55.regmap.C55.TEMPER_DMA;
import static c55.regmap.C55.TOP;

import c55.regmap.Access;
import c55.regmap.Block;
import c55.regmap.C55;
import c55.regmap.C55.ScalerBlock;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import c55.spec.terms.Picture;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random pictures and banks, kept near enough to sane that each stage has a real picture to work on. */
record RandomSettings(Random random, int width, int height) {
    Picture picture(int planes, long seed) {
        Random pixels = new Random(seed);
        int base = pixels.nextInt(600_000);
        int noise = 1 << (8 + pixels.nextInt(12));
        return new Picture(
                planes,
                width,
                height,
                (c, x, y) -> pixels.nextInt(40) == 0
                        ? pixels.nextInt(2) * 0xfffff
                        : Math.min(0xfffff, base + (x / 5 + y / 7 + c) % 3 * 150_000 + pixels.nextInt(noise)));
    }

    void fill(BareChip chip, RegisterImage shared) {
        RegisterImage bank = chip.bank;
        for (Block block : C55.MAP.blocks()) {
            if (CONFIG_WINDOW.contains(block.base()) && !block.kind().matches("dma_writer|crop|scaler")) {
                block.fields().stream()
                        .filter(field -> field.access() == Access.RW && !field.alias())
                        .forEach(field -> fill(bank, field));
            }
        }
        Stream.of(C55.DECOMPANDER0_MEM, C55.DECOMPANDER1_MEM).forEach(memory -> IntStream.range(0, memory.length())
                .forEach(i -> bank.set(memory, i, oneIn(30) ? random.nextInt() : random.nextInt(1 << 20))));
        Stream.of(MESH_SHADING_MEM, FR_GAMMA_RGB_MEM, DS1_GAMMA_RGB_MEM)
                .forEach(memory ->
                        IntStream.range(0, memory.length()).forEach(i -> bank.set(memory, i, random.nextInt())));
        chip.set(TOP.activeWidth, width)
                .set(TOP.activeHeight, height)
                .set(TOP.ispDownscalePipeDisable, 0)
                .set(TOP.ispProcessingFrBypassMode, oneIn(4) ? 1 + random.nextInt(3) : 0);
        chip.set(TEMPER_DMA.format, List.of(0x14, 0x14, 0x06, 0x07, 0x11, 0x0d).get(random.nextInt(6)));
        chip.set(TEMPER_DMA.lineOffset, (20 * width + 7) / 8)
                .set(TEMPER_DMA.readerLinesWrapped, 0)
                .set(TEMPER_DMA.writerLinesWrapped, 0);
        int reference = (int) chip.board.memory().allocate(bank.get(TEMPER_DMA.lineOffset) * height);
        chip.set(TEMPER_DMA.bankBaseReader, reference).set(TEMPER_DMA.bankBaseWriter, reference);
        shared.set(ISP_GLOBAL_SELECT.inputAlignment, !oneIn(10));
        chip.bus.update(ISP_GLOBAL_SELECT.inputAlignment, shared.get(ISP_GLOBAL_SELECT.inputAlignment));
        Pipe.ALL.forEach(pipe -> pipe(chip, shared, pipe));
    }

    private void fill(RegisterImage bank, Field field) {
        for (int i = 0; i < field.length(); i++) {
            bank.set(field, i, value(field));
        }
    }

    private int value(Field field) {
        String name = field.name();
        if (name.matches("bypass_.*|.*disable|.*show.*|test_pattern_off_on|isp_raw_bypass")) {
            return oneIn(5) ? 1 : 0;
        }
        if (name.matches("(dp_)?enable|frame_.*_on_dma")) {
            return oneIn(5) ? 0 : 1;
        }
        if (name.equals("fir_coeffs_sides") && oneIn(2)) {
            // Few taps, as after reset, take another path.
            return random.nextInt() & Integer.rotateLeft(0xc003_c003, 2 * random.nextInt(8));
        }
        if (name.matches("debug(_sel)?|ar_coeffs.*")) {
            return oneIn(2) ? field.reset() : field.reset() + random.nextInt(oneIn(4) ? field.valueMask() : 8);
        }
        if (name.equals("mode_in") && oneIn(5)) {
            return 3;
        }
        if (name.matches("rm_center_.|rm_off_center_mult")) {
            return random.nextInt(name.endsWith("mult") ? 65_536 : 200);
        }
        if (name.matches("roi_.*start|rect_(top|left)")) {
            return random.nextInt(6);
        }
        if (name.matches("roi_.*end|rect_.*")) {
            return random.nextInt(60);
        }
        if (name.matches("nodes_used.*|pattern_type")) {
            return random.nextInt(name.startsWith("nodes") ? 17 : 7);
        }
        if (name.matches("channel._select|data_mask.*|mode_in")) {
            return oneIn(12) ? random.nextInt() : field.reset();
        }
        if (field.width() <= 8 || oneIn(12)) {
            return random.nextInt();
        }
        int near = field.reset() == 0
                ? random.nextInt(1 << (field.width() - 4))
                : field.reset() + random.nextInt(129) - 64;
        return field.width() == 32 ? random.nextInt() : Math.max(0, Math.min(near, field.valueMask()));
    }

    private void pipe(BareChip chip, RegisterImage shared, Pipe pipe) {
        int left = random.nextInt(width / 2);
        int top = random.nextInt(height / 2);
        chip.set(pipe.crop.enableCrop, random.nextInt(2))
                .set(pipe.crop.startX, left)
                .set(pipe.crop.startY, top);
        chip.set(pipe.crop.sizeX, 1 + random.nextInt(width))
                .set(pipe.crop.sizeY, 1 + random.nextInt(height))
                .set(pipe.bypassScaler(), random.nextInt(2));
        ScalerBlock scaler = pipe.scaler;
        chip.set(scaler.owidth, 1 + random.nextInt(width)).set(scaler.oheight, 1 + random.nextInt(height));
        chip.set(scaler.hfiltTinc, random.nextInt(oneIn(4) ? 1 << 24 : 2 << 20))
                .set(scaler.vfiltTinc, random.nextInt(oneIn(4) ? 1 << 24 : 2 << 20));
        chip.set(scaler.hfiltCoefset, random.nextInt(9)).set(scaler.vfiltCoefset, random.nextInt(9));
        for (Field memory : List.of(pipe.horizontalCoefficients(), pipe.verticalCoefficients())) {
            for (int i = 0; i < memory.length(); i++) {
                shared.set(
                        memory,
                        i,
                        IntStream.range(0, 4)
                                .map(tap -> ((random.nextInt(25) - 4) & 0xff) << (8 * tap))
                                .sum());
            }
            chip.bus.copyTo(memory.address(), shared.words(), memory.address() / 4, memory.length());
        }
    }

    private boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }
}
