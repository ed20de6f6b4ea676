package c55.vectors.generate;

import c55.io.Names;
import c55.io.PendingFile;
import c55.io.Yaml;
import c55.model.soc.SocProfile;
import c55.regmap.C55;
import c55.vectors.files.InputException;
import c55.vectors.set.Form;
import c55.vectors.set.Inputs;
import c55.vectors.set.JsonFiles;
import c55.vectors.set.Manifest;
import c55.vectors.set.Stimulus;
import c55.vectors.set.StoredVector;
import c55.vectors.set.VectorSet;
import c55.vectors.set.VectorWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a set of vectors.
 *
 * @param count 0 for as many as it takes to close the coverage
 * @param block a name from {@link #blocks}
 */
public record Generator(
        long seed,
        int count,
        String block,
        boolean statedOnly,
        boolean stages,
        Set<Form> forms,
        @Nullable Path constraints,
        int threads) {
    /** The whole chip and every block. */
    public static final String ALL = "all";

    public static final String COVERAGE = "coverage.json";

    /** How a generation went. {@code kept} vectors were there already. */
    public record Result(int count, int written, int kept, Coverage.Summary coverage) {}

    public static List<String> blocks() {
        return Stream.concat(Stream.of(ALL), Stream.of(Target.values()).map(Target::toString))
                .toList();
    }

    /** Vectors that an earlier run left whole are kept. {@code progress} hears how many of how many are done. */
    public Result generate(Path out, VectorSet.Shard shard, BiConsumer<Integer, Integer> progress) {
        Space space = new Space(statedOnly, constraints == null ? null : Yaml.read(constraints, "a constraints file"));
        List<Target> targets = targets();
        SortedMap<String, String> described = space.describe(targets);
        int total = count > 0 ? count : closingCount(new Planner(seed, space, targets));
        claim(
                out,
                new VectorSet(
                        Manifest.VERSION,
                        seed,
                        total,
                        Names.require(block, blocks(), "block"),
                        statedOnly,
                        stages,
                        forms.stream().sorted().toList(),
                        described));
        Planner planner = new Planner(seed, space, targets);
        int written = 0;
        int kept = 0;
        for (int index = 0; index < total; index++) {
            Stimulus stimulus = planner.next();
            Path folder = out.resolve(VectorSet.nameOf(index));
            if (shard.has(index) && Files.exists(folder.resolve(Manifest.FILE))) {
                if (!stimulus.equals(StoredVector.open(folder).manifest().stimulus())) {
                    throw new InputException(folder + ": is another set's vector; move it, or choose another --out");
                }
                kept++;
            } else if (shard.has(index)) {
                write(stimulus, folder, forms, stages, threads);
                written++;
            }
            progress.accept(index + 1, total);
        }
        PendingFile.write(out.resolve(COVERAGE), JsonFiles.bytes(planner.coverage.summary()));
        return new Result(total, written, kept, planner.coverage.summary());
    }

    /** A block's vector always has its stages, since those are the block's input and output. */
    static void write(Stimulus stimulus, Path folder, Set<Form> forms, boolean stages, int threads) {
        Setup setup = new Setup(stimulus);
        try (VectorWriter writer = new VectorWriter(folder, forms)) {
            Files.writeString(
                    writer.sequence(),
                    setup.target.device().equals(C55.MAP) ? Sequence.of(setup) : RenesasSequence.of(setup, stimulus));
            writer.commit(
                    new Manifest(
                            Manifest.VERSION,
                            stimulus,
                            SocProfile.FULL,
                            new TreeMap<>(),
                            stages || setup.target != Target.CHIP,
                            new TreeMap<>(),
                            List.of()),
                    Inputs.of(stimulus)::frames,
                    threads);
        } catch (IOException failure) {
            throw InputException.writing(folder, failure);
        }
    }

    private List<Target> targets() {
        String name = Names.require(block, blocks(), "block");
        if (name.equals(ALL)) {
            // Silicon takes no tiny frames.
            return statedOnly
                    ? List.of(Target.CHIP)
                    : Stream.of(Target.values())
                            .filter(target -> target.device().equals(C55.MAP))
                            .toList();
        }
        Target target = Names.require(name, List.of(Target.values()), "block");
        if (statedOnly && !target.isStated()) {
            throw new InputException("the arithmetic of " + target
                    + " is chosen, so --stated-only would bypass it; choose from "
                    + Stream.of(Target.values()).filter(Target::isStated).toList());
        }
        return List.of(target);
    }

    private static int closingCount(Planner planner) {
        int count = 0;
        while (!planner.isClosed()) {
            planner.next();
            count++;
        }
        return count;
    }

    private static void claim(Path out, VectorSet set) {
        Path file = out.resolve(VectorSet.FILE);
        if (Files.exists(file)
                ? !JsonFiles.read(file, VectorSet.class).equals(set)
                : Files.exists(out.resolve(COVERAGE))) {
            throw new InputException(out + ": holds another set, or a " + COVERAGE
                    + " that is not ours; give the same options to resume a set, or choose another --out");
        }
        try {
            Files.createDirectories(out);
        } catch (IOException failure) {
            throw InputException.writing(out, failure);
        }
        PendingFile.write(file, JsonFiles.bytes(set));
    }
}
