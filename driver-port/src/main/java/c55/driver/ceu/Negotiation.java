package c55.driver.ceu;

import c55.driver.v4l2.Errno;
import c55.regmap.CeuScaling;
import c55.regmap.Rect;
import c55.regmap.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** S_FMT and S_CROP: the sensor does as much as it can, and the CEU the rest. Every scale is input over output. */
public final class Negotiation {
    /** Doubling reaches any size well within this, so the requests end whatever the sensor answers. */
    private static final int MAX_REQUESTS = 14;

    private final CroppingSensor sensor;
    private final Consumer<String> steps;
    private Rect sensorCrop;
    private Rect crop;
    private Geometry geometry;

    /** Starts on the whole array. {@code steps} hears each step with its numbers. */
    public Negotiation(CroppingSensor sensor, Consumer<String> steps) {
        this.sensor = sensor;
        this.steps = steps;
        sensorCrop = sensor.setCrop(Rect.of(sensor.bounds()));
        crop = sensorCrop;
        keepWithinCeu(sensor, sensor.format());
        geometry = fitted(sensorCrop, sensor.format(), crop, sensor.format());
    }

    public Geometry geometry() {
        return geometry;
    }

    /** Leaves the crop alone. Returns the nearest size that the hardware can give. */
    public Size setFormat(Size wanted) {
        Size size = aligned(wanted.clamp(CeuScaling.MIN, CeuScaling.MAX));
        steps.accept("S_FMT 1: sensor scale " + ratio(sensorCrop.size(), sensor.format()));
        steps.accept("S_FMT 2: effective crop " + crop);
        steps.accept("S_FMT 3: combined scale " + ratio(crop.size(), size));
        steps.accept("S_FMT 4: sensor output needed " + needed(size));
        steps.accept("S_FMT 5: asked the sensor for " + requestOutput(needed(size)));
        steps.accept("S_FMT 6: sensor output " + sensor.format());
        steps.accept("S_FMT 7: new sensor scale " + ratio(sensorCrop.size(), sensor.format()));
        geometry = fitted(sensorCrop, sensor.format(), crop, size);
        steps.accept("S_FMT 8: CEU crop size " + geometry.window().size());
        steps.accept("S_FMT 9: CEU crop " + geometry.window());
        steps.accept("S_FMT 10: CEU scale " + ratio(geometry.window().size(), geometry.output()) + ", output "
                + geometry.output());
        return geometry.output();
    }

    /** Keeps the output size wherever the hardware can. Returns the crop that will be captured. */
    public Rect setCrop(Rect wanted) {
        Size bounds = sensor.bounds();
        Size size = wanted.size().clamp(CeuScaling.MIN, bounds);
        Rect target = new Rect(
                Math.max(0, Math.min(wanted.left(), bounds.width() - size.width())),
                Math.max(0, Math.min(wanted.top(), bounds.height() - size.height())),
                size.width(),
                size.height());
        sensorCrop = sensor.setCrop(target);
        steps.accept("S_CROP 1: asked the sensor for " + target + ", and got " + sensorCrop);
        for (int request = 0;
                request < MAX_REQUESTS && !overlap(sensorCrop, target).equals(target);
                request++) {
            int margin = 2 << request;
            sensorCrop = sensor.setCrop(overlap(
                    Rect.of(bounds),
                    new Rect(
                            target.left() - margin,
                            target.top() - margin,
                            target.width() + 2 * margin,
                            target.height() + 2 * margin)));
        }
        crop = overlap(sensorCrop, target).isEmpty() ? sensorCrop : overlap(sensorCrop, target);
        steps.accept("S_CROP 2: sensor crop " + sensorCrop + ", which holds " + crop);
        Size output = geometry.output();
        if (!fitted(sensorCrop, sensor.format(), crop, output).output().equals(output) || !fitsCeu(sensor.format())) {
            requestOutput(needed(output));
        }
        steps.accept("S_CROP 3: sensor output " + sensor.format());
        geometry = fitted(sensorCrop, sensor.format(), crop, output);
        steps.accept("S_CROP 4: sensor scale " + ratio(sensorCrop.size(), sensor.format()) + ", intermediate window "
                + geometry.window().size());
        steps.accept("S_CROP 5: CEU scale " + ratio(geometry.window().size(), geometry.output()) + ", output "
                + geometry.output());
        steps.accept("S_CROP 6: CEU crop " + geometry.window());
        return crop;
    }

    private Size needed(Size output) {
        return new Size(
                        -Math.floorDiv(-sensorCrop.width() * output.width(), crop.width()),
                        -Math.floorDiv(-sensorCrop.height() * output.height(), crop.height()))
                .clamp(CeuScaling.MIN, CeuScaling.MAX);
    }

    /** Asks for twice as much while the sensor gives too little. Returns the requests. */
    private List<Size> requestOutput(Size needed) {
        List<Size> requests = new ArrayList<>();
        Size request = needed;
        while (!requests.contains(request)) {
            requests.add(request);
            sensor.setFormat(request);
            Size got = sensor.format();
            request = new Size(
                            request.width() * (got.width() < needed.width() ? 2 : 1),
                            request.height() * (got.height() < needed.height() ? 2 : 1))
                    .clamp(CeuScaling.MIN, CeuScaling.MAX);
        }
        keepWithinCeu(sensor, request);
        return requests;
    }

    private static void keepWithinCeu(CroppingSensor sensor, Size from) {
        Size request = from.clamp(CeuScaling.MIN, CeuScaling.MAX);
        for (int tries = 0; !fitsCeu(sensor.format()); tries++) {
            if (tries == MAX_REQUESTS) {
                throw Errno.EINVAL.because("the sensor sends " + sensor.format()
                        + " whatever it is asked, and the CEU takes up to " + CeuScaling.MAX);
            }
            sensor.setFormat(request);
            request = new Size(request.width() / 2, request.height() / 2).clamp(CeuScaling.MIN, CeuScaling.MAX);
        }
    }

    private static boolean fitsCeu(Size size) {
        return size.equals(size.clamp(new Size(0, 0), CeuScaling.MAX));
    }

    /** The CEU only shrinks, by under 16. Its window starts on a chroma pair. */
    private static Geometry fitted(Rect sensorCrop, Size sent, Rect crop, Size wanted) {
        Size size = new Size(
                        crop.width() * sent.width() / sensorCrop.width(),
                        crop.height() * sent.height() / sensorCrop.height())
                .clamp(CeuScaling.MIN, sent);
        int left = Math.min(
                sent.width() - size.width(), (crop.left() - sensorCrop.left()) * sent.width() / sensorCrop.width());
        int top = Math.min(
                sent.height() - size.height(), (crop.top() - sensorCrop.top()) * sent.height() / sensorCrop.height());
        Size smallest = aligned(new Size(
                size.width() / CeuScaling.MAX_RATIO + CeuScaling.SIZE_ALIGN,
                size.height() / CeuScaling.MAX_RATIO + CeuScaling.SIZE_ALIGN));
        return new Geometry(
                sensorCrop,
                sent,
                new Rect(Math.max(0, left & ~1), Math.max(0, top), size.width(), size.height()),
                crop,
                aligned(wanted).clamp(smallest, aligned(size)));
    }

    private static Size aligned(Size size) {
        return new Size(size.width() & -CeuScaling.SIZE_ALIGN, size.height() & -CeuScaling.SIZE_ALIGN);
    }

    private static Rect overlap(Rect a, Rect b) {
        int left = Math.max(a.left(), b.left());
        int top = Math.max(a.top(), b.top());
        return new Rect(
                left,
                top,
                Math.min(a.left() + a.width(), b.left() + b.width()) - left,
                Math.min(a.top() + a.height(), b.top() + b.height()) - top);
    }

    private static String ratio(Size in, Size out) {
        return String.format(
                Locale.ROOT, "%.3f x %.3f", (double) in.width() / out.width(), (double) in.height() / out.height());
    }
}
