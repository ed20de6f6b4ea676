package c55.driver.vsp1;

import c55.driver.v4l2.Errno;
import c55.regmap.Field;
import c55.regmap.Hgt;
import c55.regmap.HueAreas;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Size;
import c55.regmap.uapi.HgtBuffer;
import c55.regmap.wire.Device;
import c55.regmap.wire.Platform;
import c55.regmap.wire.RegisterBus;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The HGT's control, selections and buffer queue. Settings take effect when streaming starts. */
public final class HgtDriver {
    public static final Size MIN = new Size(4, 4);
    public static final Size MAX = new Size(8192, 8192);

    private final Device device;
    private final RegisterBus registers;
    private final Deque<HgtBuffer> queued = new ArrayDeque<>();
    private final Deque<HgtBuffer> done = new ArrayDeque<>();
    private final RegisterImage shadow = Hgt.MAP.resetImage();
    private Size format = MIN;
    private Rect crop = Rect.of(MIN);

    public HgtDriver(Device device, Platform platform) {
        this.device = device;
        registers = device.registers();
        platform.requestInterrupt(device, this::frameEnd);
        setCrop(crop);
    }

    /** Resets the selections. With {@code rgb}, the VSP's conversion runs first. */
    public Size setFormat(Size size, boolean rgb) {
        format = size.clamp(MIN, MAX);
        shadow.set(Hgt.HST.en, rgb);
        setCrop(Rect.of(format));
        return format;
    }

    /** Returns the nearest crop that lies in the frame, and resets the subsampling. */
    public Rect setCrop(Rect wanted) {
        crop = wanted.fitted(format, MIN, format);
        shadow.set(Hgt.HGT.hoffset, crop.left());
        shadow.set(Hgt.HGT.voffset, crop.top());
        shadow.set(Hgt.HGT.hsize, crop.width());
        shadow.set(Hgt.HGT.vsize, crop.height());
        setCompose(crop.size());
        return crop;
    }

    /** Subsamples by 1, 2 or 4 in each direction. Returns the size that this gives. */
    public Size setCompose(Size wanted) {
        return new Size(
                subsample(Hgt.HGT.hratio, crop.width(), wanted.width()),
                subsample(Hgt.HGT.vratio, crop.height(), wanted.height()));
    }

    /** The hue-areas control: 12 bytes. */
    public void setHueAreas(byte[] control) {
        if (control.length != HueAreas.FIELDS.size()) {
            throw Errno.EINVAL.because(
                    "the hue areas have " + HueAreas.FIELDS.size() + " bounds, not " + control.length);
        }
        HueAreas areas = new HueAreas(IntStream.range(0, control.length)
                .mapToObj(i -> control[i] & 0xff)
                .toList());
        if (areas.firstMisplaced() >= 0) {
            throw Errno.EINVAL.because(
                    areas.describeMisplaced() + "; the bounds must rise from 0L to 5U, or from 0U to 5U and on to 0L");
        }
        IntStream.range(0, control.length)
                .forEach(i -> shadow.set(HueAreas.FIELDS.get(i), areas.bounds().get(i)));
    }

    public void queue(HgtBuffer buffer) {
        queued.add(buffer);
    }

    public Optional<HgtBuffer> dequeue() {
        return Optional.ofNullable(done.poll());
    }

    public void start() {
        device.power(true);
        registers.put(Hgt.HGT.rclea, 1);
        Stream.concat(Stream.of(Hgt.HST.en, Hgt.HGT.hoffset, Hgt.HGT.hsize, Hgt.HGT.hratio), HueAreas.FIELDS.stream())
                .mapToInt(Field::address)
                .distinct()
                .forEach(address -> registers.write(address, shadow.word(address)));
        registers.put(Hgt.WPF_IRQ.free, 1);
    }

    public void stop() {
        device.power(false);
    }

    private int subsample(Field ratio, int length, int wanted) {
        int shift = wanted <= 0 ? Hgt.Ratio.EVERY_4 : Math.min(Hgt.Ratio.EVERY_4, 2 * length / wanted / 3);
        shadow.set(ratio, shift);
        return length >> shift;
    }

    /** A frame that finds no buffer is lost. */
    private void frameEnd() {
        registers.put(Hgt.WPF_IRQ.fre, 0);
        HgtBuffer buffer = queued.poll();
        if (buffer != null) {
            int extremes = registers.read(Hgt.HGT.min.address());
            buffer.sMin(Hgt.HGT.min.extract(extremes))
                    .sMax(Hgt.HGT.max.extract(extremes))
                    .sSum(registers.get(Hgt.HGT.sum));
            IntStream.range(0, Hgt.HGT_HISTO.length())
                    .forEach(i -> buffer.buckets(i, registers.read(Hgt.HGT_HISTO.wordAddress(i))));
            done.add(buffer);
        }
    }
}
