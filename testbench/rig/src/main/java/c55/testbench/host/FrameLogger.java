package c55.testbench.host;

import static c55.regmap.C55.DIGITAL_GAIN;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.WHITE_BALANCE;
import static c55.regmap.Ivc.AXIRX;
import static java.util.Objects.requireNonNull;

import c55.driver.params.KnownState;
import c55.driver.params.ParamsTranslation;
import c55.driver.v4l2.Quirk;
import c55.model.Board;
import c55.model.soc.ChipListener;
import c55.model.soc.SensorFrame;
import c55.regmap.Ivc;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Size;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.wire.SensorControl;
import c55.regmap.wire.WireListener;
import c55.testbench.check.Check;
import c55.testbench.check.Latch;
import c55.testbench.check.Rule;
import c55.testbench.log.FrameLog;
import c55.testbench.log.FrameRecord;
import c55.testbench.log.Measure;
import c55.testbench.traces.WrittenPicture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Notes each frame's light, sensor settings, gains and result. It only listens, so it works for any driver. It is one of the checker's
 * checks, from which it hears each frame's bank.
 */
public final class FrameLogger implements Check, ChipListener, WireListener {
    /** A longer run keeps its first frames. */
    public static final int MAX_FRAMES = 2_000;

    private static final int MOST_THUMBNAILS = 32;

    /** The words that each block sets, with the bits in each. */
    private static final Map<BlockType, Map<Integer, Integer>> BLOCK_BITS = blockBits();

    private final List<FrameRecord> frames = new ArrayList<>();
    private final NavigableMap<Long, Glimpse> thumbnails = new TreeMap<>();
    private final RegisterImage lastBank = RegisterImage.resetBank();
    /** What the CRU has put in each buffer. */
    private final Map<Long, SensorFrame> stored = new HashMap<>();

    private @Nullable Board board;
    private @Nullable SensorFrame taken;
    private @Nullable WrittenPicture picture;
    private List<Rect> greys = List.of();
    private Map<Measure, Double> values = new EnumMap<>(Measure.class);
    private int thumbnailEvery = 1;
    private boolean steered;

    public FrameLogger() {
        KnownState.apply(lastBank, Quirk.DOCUMENTED);
    }

    public void watch(Board watched) {
        board = watched;
        watched.onChip(this);
        watched.onWires(this);
    }

    /** Whether the sensor has had a scene, or a control away from its first value. */
    public boolean wasSteered() {
        return steered;
    }

    public FrameLog log() {
        return new FrameLog(List.copyOf(frames));
    }

    /** Some frames, evenly spread. */
    public NavigableMap<Long, Glimpse> thumbnails() {
        return Collections.unmodifiableNavigableMap(thumbnails);
    }

    @Override
    public List<Rule> rules() {
        return List.of();
    }

    @Override
    public void sensorFrame(SensorFrame frame) {
        taken = frame;
        steered |= frame.altered();
    }

    @Override
    public void sensorFrameStored(long address) {
        stored.put(address, requireNonNull(taken));
    }

    @Override
    public void sensorOff(long cycle) {
        taken = null;
        stored.clear();
    }

    @Override
    public void latched(Latch latch) {
        picture = null;
        SensorFrame sensor = latch.chip().sensorFeedsIsp() || stored.isEmpty()
                ? taken
                : stored.get(Integer.toUnsignedLong(latch.chip().get(Ivc.MAP, AXIRX.saddlP0)));
        if (frames.size() == MAX_FRAMES || sensor == null) {
            return;
        }
        values = new EnumMap<>(Measure.class);
        values.put(Measure.LUX, sensor.light().lux());
        values.put(Measure.KELVIN, sensor.light().kelvin());
        values.put(Measure.SUBJECT_DIOPTRES, 1 / sensor.light().metres());
        values.put(
                Measure.LENS_DIOPTRES,
                sensor.get(SensorControl.FOCUS_ABSOLUTE) * SensorControl.DIOPTRES_PER_FOCUS_STEP);
        values.put(Measure.EXPOSURE_LINES, (double) sensor.get(SensorControl.EXPOSURE));
        values.put(Measure.EXPOSURE_MS, 1000 * sensor.exposureSeconds());
        values.put(Measure.ANALOGUE_GAIN, sensor.gain());
        values.put(Measure.DIGITAL_GAIN, latch.get(DIGITAL_GAIN.gain) / (double) DIGITAL_GAIN.gain.reset());
        double green = Math.max(1, latch.get(WHITE_BALANCE.gain01));
        values.put(Measure.RED_GAIN, latch.get(WHITE_BALANCE.gain00) / green);
        values.put(Measure.BLUE_GAIN, latch.get(WHITE_BALANCE.gain11) / green);
        frames.add(new FrameRecord(latch.frame(), Collections.unmodifiableMap(values), changedBlocks(latch)));
        for (Pipe pipe : Pipe.ALL) {
            if (latch.writes(pipe.y())
                    && (picture == null || picture.format().pixelFormat().isBayer())) {
                aimAt(latch, pipe, sensor);
            }
        }
    }

    @Override
    public void frameEnd(long cycle) {
        WrittenPicture written = picture;
        picture = null;
        if (written == null || board == null || board.isTimingOnly()) {
            return;
        }
        written.planesIn(board.memory())
                .map(planes -> new Glimpse(written.format(), planes))
                .ifPresent(glimpse -> {
                    values.put(Measure.MEAN_LEVEL, glimpse.meanLevel());
                    glimpse.greyError(greys).ifPresent(error -> values.put(Measure.GREY_ERROR, error));
                    keep(frames.get(frames.size() - 1).frame(), glimpse);
                });
    }

    private void aimAt(Latch latch, Pipe pipe, SensorFrame sensor) {
        WrittenPicture.formatOf(latch, pipe)
                .ifPresent(format -> picture = new WrittenPicture(
                        format,
                        Integer.toUnsignedLong(latch.get(pipe.y().writer.bank0Base)),
                        Integer.toUnsignedLong(latch.get(pipe.uv().writer.bank0Base))));
        boolean cropped =
                !latch.isRawRoute(pipe) && !latch.isSet(pipe.bypassCrop()) && latch.isSet(pipe.crop.enableCrop);
        Rect crop = cropped
                ? new Rect(
                        latch.get(pipe.crop.startX),
                        latch.get(pipe.crop.startY),
                        latch.get(pipe.crop.sizeX),
                        latch.get(pipe.crop.sizeY))
                : Rect.of(latch.activeSize());
        Rect view = new Rect(
                crop.left() + latch.chip().get(INPUT_PORT.hcStart0),
                crop.top() + latch.chip().get(INPUT_PORT.vcStart),
                Math.max(1, crop.width()),
                Math.max(1, crop.height()));
        List<Rect> known = board == null
                ? List.of()
                : board.scene().traitsOf(board.source()).greys();
        greys = known.isEmpty()
                ? List.of(Rect.of(Glimpse.GRID))
                : known.stream().map(part -> onGrid(part, sensor, view)).toList();
    }

    /** From thousandths of the scene to the cells of a glimpse of part of it. */
    private static Rect onGrid(Rect part, SensorFrame sensor, Rect view) {
        Size sent = sensor.pixels().mode().size();
        Rect scene = sensor.view();
        Size size = scene.size();
        boolean mirrorsColumns = sensor.get(SensorControl.HFLIP) != 0;
        boolean mirrorsRows = sensor.get(SensorControl.VFLIP) != 0;
        int left = mirrorsColumns ? 1000 - part.left() - part.width() : part.left();
        int top = mirrorsRows ? 1000 - part.top() - part.height() : part.top();
        int sceneLeft = mirrorsColumns ? sent.width() - scene.left() - size.width() : scene.left();
        int sceneTop = mirrorsRows ? sent.height() - scene.top() - size.height() : scene.top();
        double across = (double) Glimpse.GRID.width() / view.width();
        double down = (double) Glimpse.GRID.height() / view.height();
        return new Rect(
                (int) Math.round((left * size.width() / 1000.0 + sceneLeft - view.left()) * across),
                (int) Math.round((top * size.height() / 1000.0 + sceneTop - view.top()) * down),
                Math.max(1, (int) (part.width() * size.width() / 1000.0 * across)),
                Math.max(1, (int) (part.height() * size.height() / 1000.0 * down)));
    }

    private void keep(long frame, Glimpse glimpse) {
        if (frame % thumbnailEvery == 0) {
            thumbnails.put(frame, glimpse);
        }
        if (thumbnails.size() > MOST_THUMBNAILS) {
            thumbnailEvery *= 2;
            thumbnails.keySet().removeIf(kept -> kept % thumbnailEvery != 0);
        }
    }

    private List<BlockType> changedBlocks(Latch latch) {
        List<BlockType> changed = new ArrayList<>();
        BLOCK_BITS.forEach((type, words) -> {
            int differing = 0;
            for (Map.Entry<Integer, Integer> word : words.entrySet()) {
                int bits = (latch.word(word.getKey()) ^ lastBank.word(word.getKey())) & word.getValue();
                lastBank.setWord(word.getKey(), lastBank.word(word.getKey()) ^ bits);
                differing |= bits;
            }
            if (differing != 0) {
                changed.add(type);
            }
        });
        return List.copyOf(changed);
    }

    private static Map<BlockType, Map<Integer, Integer>> blockBits() {
        Map<BlockType, Map<Integer, Integer>> bits = new EnumMap<>(BlockType.class);
        for (BlockType type : BlockType.ALL) {
            Map<Integer, Integer> words = new LinkedHashMap<>();
            ParamsBlock block = new ParamsBlock(
                    type,
                    new ParamsBuilder()
                            .add(type, ParamsBlock.ENABLE, type.struct().sizeBytes()));
            ParamsTranslation.translate(
                    block,
                    Quirk.DOCUMENTED,
                    (field, index, value, member, memberIndex) -> words.merge(
                            field.wordAddress(index), field.insert(0, index, -1), (one, other) -> one | other));
            bits.put(type, words);
        }
        return bits;
    }
}
