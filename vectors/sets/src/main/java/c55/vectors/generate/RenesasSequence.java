package c55.vectors.generate;

import static c55.regmap.Ceu.CEU;

import c55.io.Numbers;
import c55.regmap.Blanking;
import c55.regmap.CeuScaling;
import c55.regmap.Field;
import c55.regmap.Hgt;
import c55.regmap.HueAreas;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import c55.regmap.Size;
import c55.vectors.set.Stimulus;
import c55.vectors.trace.TraceWriter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sequence of a vector for the HGT or the CEU: configure, let one frame pass, and collect it. */
final class RenesasSequence {
    static final Knob HUE_ORDER = Knob.choice("hue_areas", List.of("rising", "wrapped", "touching"));

    private static final int BUFFER = 0x1000_0000;
    private static final int SENSOR_WAKE_CYCLES = 20_000;

    private final Setup setup;
    private final RegisterMap device;
    private final RegisterImage registers;
    private final StringBuilder text = new StringBuilder(TraceWriter.HEADER + TraceWriter.VERSION + "\n");

    private RenesasSequence(Setup setup) {
        this.setup = setup;
        device = setup.target.device();
        registers = device.resetImage();
    }

    static String of(Setup setup, Stimulus stimulus) {
        RenesasSequence sequence = new RenesasSequence(setup);
        sequence.text.append("POWER " + sequence.device + ":on\n");
        Size frame = setup.mode.size();
        int left = (frame.width() * setup.get(Knobs.CROP_CORNER) / 100) & ~1;
        int top = frame.height() * setup.get(Knobs.CROP_CORNER) / 100;
        Rect crop = new Rect(
                left,
                top,
                Math.max(4, (frame.width() - left) * setup.get(Knobs.CROP_SIZE) / 100),
                Math.max(4, (frame.height() - top) * setup.get(Knobs.CROP_SIZE) / 100));
        if (setup.target == Target.CEU) {
            sequence.ceu(crop);
        } else {
            sequence.hgt(crop, stimulus);
        }
        return sequence.text.toString();
    }

    private void hgt(Rect crop, Stimulus stimulus) {
        Stream.of(Hgt.HST.en, Hgt.HGT.hratio, Hgt.HGT.vratio)
                .forEach(field -> registers.set(field, setup.get(Knob.of(field))));
        Map.of(
                        Hgt.HGT.hoffset,
                        crop.left(),
                        Hgt.HGT.voffset,
                        crop.top(),
                        Hgt.HGT.hsize,
                        crop.width(),
                        Hgt.HGT.vsize,
                        crop.height())
                .forEach(registers::set);
        Random random = new Random(stimulus.seed());
        int[] bounds = IntStream.range(0, HueAreas.FIELDS.size())
                .map(unused -> random.nextInt(256))
                .sorted()
                .toArray();
        int order = setup.get(HUE_ORDER);
        for (int i = 0; i < bounds.length; i++) {
            registers.set(
                    HueAreas.FIELDS.get(i),
                    bounds[order == 1 ? Math.floorMod(i - 1, bounds.length) : order == 2 && i > 0 ? (i - 1) | 1 : i]);
        }
        stream(Hgt.WPF_IRQ.free);
        IntStream.concat(
                        IntStream.of(Hgt.HGT.min.address(), Hgt.HGT.sum.address()),
                        IntStream.range(0, Hgt.HGT_HISTO.length()).map(Hgt.HGT_HISTO::wordAddress))
                .forEach(offset -> text.append("R " + device + ":" + Numbers.hex(offset, 5) + "\n"));
    }

    private void ceu(Rect crop) {
        int width = Math.max(4, (crop.width() * Knobs.RATIO_ONE / setup.get(Knobs.H_RATIO)) & -CeuScaling.SIZE_ALIGN);
        int height = Math.max(4, (crop.height() * Knobs.RATIO_ONE / setup.get(Knobs.V_RATIO)) & -CeuScaling.SIZE_ALIGN);
        Map.of(
                        CEU.camorHofst,
                        CeuScaling.CYCLES_PER_PIXEL * crop.left(),
                        CEU.camorVofst,
                        crop.top(),
                        CEU.capwrHwdth,
                        CeuScaling.CYCLES_PER_PIXEL * crop.width(),
                        CEU.capwrVwdth,
                        crop.height(),
                        CEU.cflcrHscale,
                        CeuScaling.scaleFor(crop.width(), width),
                        CEU.cflcrVscale,
                        CeuScaling.scaleFor(crop.height(), height))
                .forEach(registers::set);
        Map.of(
                        CEU.cfszrHfclp,
                        width,
                        CEU.cfszrVfclp,
                        height,
                        CEU.cdwdr,
                        width,
                        CEU.cdayr,
                        BUFFER,
                        CEU.cdacr,
                        BUFFER + width * height)
                .forEach(registers::set);
        String buffer = Numbers.word(BUFFER) + " " + Numbers.word(2 * width * height) + "\n";
        text.append("BUFFER map " + buffer);
        stream(CEU.capsrCe);
        text.append("BUFFER to_user " + buffer);
    }

    private void stream(Field start) {
        IntStream.range(0, device.sizeBytes() / 4)
                .map(i -> 4 * i)
                .filter(offset -> registers.word(offset) != 0
                        || HueAreas.FIELDS.stream().anyMatch(field -> field.address() == offset))
                .forEach(offset -> write(offset, registers.word(offset)));
        write(start.address(), start.insert(0, 1));
        Size size = setup.mode.size();
        text.append(Sequence.sensorOn(setup.mode))
                .append("SENSOR off @"
                        + (SENSOR_WAKE_CYCLES + (long) size.height() * (size.width() + Blanking.SENSOR_HBLANK_CYCLES))
                        + "\n");
    }

    private void write(int offset, int value) {
        text.append("W " + device + ":" + Numbers.hex(offset, 5) + " " + Numbers.word(value) + "\n");
    }
}
