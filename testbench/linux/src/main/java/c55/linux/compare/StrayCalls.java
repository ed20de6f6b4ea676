package c55.linux.compare;

import c55.driver.graph.CameraSensor;
import c55.driver.graph.Entity;
import c55.driver.graph.Subdev;
import c55.driver.graph.VideoNode;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.Ioctl;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.wire.SensorControl;
import java.util.List;
import java.util.Random;

/** Calls that take no notice of what a session is doing, with values on both sides of each limit. */
final class StrayCalls {
    private static final List<Integer> CONTROLS = List.of(
            Control.VBLANK,
            Control.TEST_PATTERN,
            Control.HBLANK,
            Control.PIXEL_RATE,
            Control.MALI_C55_CAPABILITIES,
            SensorControl.EXPOSURE.id(),
            SensorControl.ANALOGUE_GAIN.id(),
            SensorControl.HFLIP.id(),
            SensorControl.FOCUS_ABSOLUTE.id());

    private final Random random;
    private final List<Entity> entities;

    StrayCalls(Random random, List<Entity> entities) {
        this.random = random;
        this.entities = entities;
    }

    Step.Call next() {
        Entity entity = pick(entities);
        if (random.nextInt(5) == 0) {
            return new Step.Call(Ioctl.SETUP_LINK, entity, pad(entity), random.nextInt(2));
        }
        return entity instanceof Subdev subdev ? onSubdev(subdev) : onNode((VideoNode) entity);
    }

    Step.Call onSubdev(Subdev subdev) {
        int trial = random.nextInt(4) == 0 ? 1 : 0;
        int compose = random.nextInt(2);
        return switch (random.nextInt(8)) {
            case 0 -> new Step.Call(Ioctl.SUBDEV_G_FMT, subdev, trial, pad(subdev));
            case 1, 2 ->
                new Step.Call(
                        Ioctl.SUBDEV_S_FMT,
                        subdev,
                        trial,
                        pad(subdev),
                        pick(random.nextBoolean() ? BusCode.ALL : BusCode.ISP_INPUTS)
                                .code(),
                        length(640),
                        length(480));
            case 3 -> new Step.Call(Ioctl.SUBDEV_G_SELECTION, subdev, trial, pad(subdev), compose);
            case 4, 5 ->
                new Step.Call(
                        Ioctl.SUBDEV_S_SELECTION,
                        subdev,
                        trial,
                        random.nextInt(4) == 0 ? pad(subdev) : 0,
                        compose,
                        corner(trial),
                        corner(trial),
                        length(640),
                        length(480));
            case 6 -> new Step.Call(Ioctl.SUBDEV_S_ROUTING, subdev, trial, random.nextInt(3), random.nextInt(3));
            default -> control(subdev);
        };
    }

    Step.Call control(Subdev subdev) {
        int id = pick(random.nextInt(4) == 0 || subdev instanceof CameraSensor ? CONTROLS : CONTROLS.subList(0, 2));
        return random.nextInt(3) == 0
                ? new Step.Call(Ioctl.QUERY_EXT_CTRL, subdev, id)
                : new Step.Call(
                        Ioctl.S_EXT_CTRLS, subdev, id, random.nextInt(id == Control.TEST_PATTERN ? 8 : 900) - 1);
    }

    private Step.Call onNode(VideoNode node) {
        Ioctl ioctl = pick(List.of(
                Ioctl.ENUM_FMT,
                Ioctl.G_FMT,
                Ioctl.S_FMT,
                Ioctl.REQBUFS,
                Ioctl.QBUF,
                Ioctl.DQBUF,
                Ioctl.STREAMON,
                Ioctl.STREAMOFF));
        return switch (ioctl) {
            case S_FMT ->
                new Step.Call(
                        ioctl,
                        node,
                        pick(PixelFormat.ALL).fourccCode(),
                        length(640),
                        length(480),
                        random.nextInt(5000));
            case REQBUFS -> new Step.Call(ioctl, node, random.nextInt(4));
            case QBUF -> new Step.Call(ioctl, node, random.nextInt(5), 1 + random.nextInt(64));
            default -> new Step.Call(ioctl, node);
        };
    }

    private int pad(Entity entity) {
        return random.nextInt(entity.pads().size() + (random.nextInt(10) == 0 ? 1 : 0));
    }

    /** A corner outside the frame leaves no pixels, by which the kernel would divide. So only a try state gets one. */
    private int corner(int trial) {
        return trial == 1 ? random.nextInt(3000) - 500 : random.nextInt(200);
    }

    private int length(int least) {
        return random.nextInt(5) == 0 ? random.nextInt(least) : least + random.nextInt(300);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
