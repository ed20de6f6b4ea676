package c55.model.hgt;

import c55.model.device.PoweredDevice;
import c55.model.device.Surroundings;
import c55.model.device.VideoFrame;
import c55.model.soc.FrameSource;
import c55.model.soc.Schedule;
import c55.regmap.Hgt;
import c55.regmap.HueAreas;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;

/** The HGT. It measures each frame of three channels that the sensor sends, and shows the results at the frame's end. */
public final class HueHistogram extends PoweredDevice {
    private static final int TO_8_BITS = FrameSource.SAMPLE_BITS - 8;

    private final RegisterImage registers = file.state();
    private final Schedule schedule;
    private final boolean roundsAsDocumented;

    public HueHistogram(Surroundings soc, boolean roundsAsDocumented) {
        super(Hgt.MAP, soc);
        this.roundsAsDocumented = roundsAsDocumented;
        schedule = new Schedule(soc.clock());
        file.onChange(Hgt.WPF_IRQ.free, unused -> driveLine());
        file.onChange(Hgt.WPF_IRQ.fre, unused -> driveLine());
        file.onRise(Hgt.HGT.rclea, () -> {
            publish(new int[Hgt.HGT_HISTO.length()], 0, 0, 0);
            registers.set(Hgt.HGT.rclea, 0);
        });
    }

    public void accept(VideoFrame frame) {
        FrameSource pixels = frame.pixels();
        if (isPowered() && pixels != null) {
            schedule.at(schedule.now() + (long) frame.size().height() * frame.lineCycles(), () -> {
                measure(pixels, frame);
                registers.set(Hgt.WPF_IRQ.fre, 1);
                driveLine();
            });
        }
    }

    @Override
    protected void powerDown() {
        schedule.cancelAll();
    }

    private void measure(FrameSource pixels, VideoFrame frame) {
        Rect crop = new Rect(
                        registers.get(Hgt.HGT.hoffset),
                        registers.get(Hgt.HGT.voffset),
                        registers.get(Hgt.HGT.hsize),
                        registers.get(Hgt.HGT.vsize))
                .within(frame.size());
        HueWeights weights = new HueWeights(HueAreas.from(registers::get), roundsAsDocumented);
        boolean converts = registers.isSet(Hgt.HST.en);
        int across = 1 << registers.get(Hgt.HGT.hratio);
        int[][] row = new int[3][frame.size().width()];
        int[] buckets = new int[Hgt.HGT_HISTO.length()];
        int min = 0xff;
        int max = 0;
        int sum = 0;
        for (int y = crop.top(); y < crop.top() + crop.height(); y += 1 << registers.get(Hgt.HGT.vratio)) {
            pixels.readRow(frame.index(), y, row);
            for (int x = crop.left(); x < crop.left() + crop.width(); x += across) {
                int first = row[0][x] >> TO_8_BITS;
                int second = row[1][x] >> TO_8_BITS;
                int hue = converts ? Hsv.hue(first, second, row[2][x] >> TO_8_BITS) : first;
                int saturation = converts ? Hsv.saturation(first, second, row[2][x] >> TO_8_BITS) : second;
                int bucket = weights.area[hue] * HueAreas.SATURATION_BUCKETS
                        + saturation * HueAreas.SATURATION_BUCKETS / 256;
                buckets[bucket] += weights.weight[hue];
                buckets[(bucket + HueAreas.SATURATION_BUCKETS) % buckets.length] += weights.nextWeight[hue];
                min = Math.min(min, saturation);
                max = Math.max(max, saturation);
                sum += saturation;
            }
        }
        publish(buckets, min, max, sum);
    }

    private void publish(int[] buckets, int min, int max, int sum) {
        for (int i = 0; i < buckets.length; i++) {
            registers.set(Hgt.HGT_HISTO, i, buckets[i]);
        }
        registers.set(Hgt.HGT.min, min);
        registers.set(Hgt.HGT.max, max);
        registers.set(Hgt.HGT.sum, sum);
    }

    private void driveLine() {
        line.drive(registers.isSet(Hgt.WPF_IRQ.free) && registers.isSet(Hgt.WPF_IRQ.fre));
    }
}
