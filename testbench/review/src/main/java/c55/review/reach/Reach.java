package c55.review.reach;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import c55.linux.DriverCode;
import c55.linux.build.Kconfig;
import c55.linux.build.LastBuild;
import c55.linux.build.Linked;
import c55.linux.build.TestedDriver;
import c55.review.series.Change;
import c55.review.series.Series;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What must have been compiled, and what must run, before a patch can pass. Comments, spacing and moved code need neither. */
public final class Reach {
    /** One of some pieces of code must run. If none has a line that can, that is a fault only where {@code mustExist}. */
    private record Need(List<Definition> anyOf, boolean mustExist, String otherwise) {}

    /** A header's conditions are tried in so many of the objects that include it. */
    private static final int MOST_PREPROCESSED = 4;

    private static final String MEDIA = "drivers/media/";

    private final Change change;
    private final LastBuild compiler;
    private final Linked linked;
    private final Map<String, Outline> outlines = new HashMap<>();
    private final Set<String> uncompiled = new LinkedHashSet<>();
    private final List<Need> needs = new ArrayList<>();
    private final List<Definition> edited = new ArrayList<>();
    private boolean changesKernel;

    /** {@code before} and {@code linked} are what the parent and the patch have built. */
    public Reach(Change change, Linked before, Linked linked, LastBuild compiler) {
        this.change = change;
        this.compiler = compiler;
        this.linked = linked;
        Change back = change.reversed();
        Map<String, Outline> old = new HashMap<>();
        change.files().stream()
                .filter(Reach::isC)
                .forEach(file -> old.put(
                        file, new Outline(file, change.before().read(file).orElse(""))));
        Set<String> oldTexts = textsOf(old.values().stream());
        Set<String> newTexts = textsOf(old.keySet().stream().map(this::outline));
        for (String file : change.files()) {
            String folder = file.substring(0, file.lastIndexOf('/') + 1);
            List<String> objects = isC(file) && change.after().read(file).isPresent() ? objectsWith(file) : List.of();
            if (Change.isDocument(file)) {
                continue;
            }
            if (!objects.isEmpty()) {
                changesKernel = true;
                List<Definition> fresh = lacking(outline(file), oldTexts);
                List<Definition> gone = lacking(requireNonNull(old.get(file)), newTexts);
                edited.addAll(fresh);
                edited.addAll(gone);
                requireCompiled(change, outline(file), fresh, objects);
                requireCompiled(back, requireNonNull(old.get(file)), gone, objects);
                Users users = new Users(neighbours(file, objects));
                fresh.forEach(definition -> requireRun(definition, users));
                gone.forEach(definition -> requireWasUsed(definition, old.values()));
            } else if (wasCompiled(file, folder, before)) {
                changesKernel = true;
            } else if (BuildFiles.isOne(file) && (linked.hasBelow(folder) || before.hasBelow(folder))) {
                changesKernel = true;
                Stream.concat(
                                BuildFiles.unused(file, change, linked),
                                BuildFiles.unused(file, back, before)
                                        .filter(unused -> !Kconfig.isOne(file)
                                                || !linked.options().equals(before.options())
                                                || change.addedTo(file).isEmpty()))
                        .forEach(uncompiled::add);
            } else {
                // A script or an assembler's source may have had a part in the build.
                changesKernel |= !isC(file) && !BuildFiles.isOne(file) && Change.mayBeBuilt(file);
                uncompiled.add(
                        isC(file) || BuildFiles.isOne(file) || !Change.mayBeBuilt(file)
                                ? outside(file)
                                : file + " is not C, so c55 cannot tell whether it ran");
            }
        }
    }

    public static String outside(String file) {
        return file + " is no part of the guest's kernel";
    }

    /** The objects whose lines must be counted for a change to some files, as patterns for make. */
    public static List<String> counted(Collection<String> files) {
        return files.stream()
                .filter(file -> isC(file) && file.matches("(?!arch/|scripts/|tools/)[\\w/.+-]+"))
                .map(file -> {
                    if (file.endsWith(".c")) {
                        return Linked.objectOf(file);
                    }
                    return (isShared(file) ? MEDIA : file.substring(0, file.lastIndexOf('/') + 1)) + "%.o";
                })
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the guest's kernel may differ from the parent's at all. */
    public boolean changesKernel() {
        return changesKernel;
    }

    /** The functions that it changes, if they are the drivers' and it changes nothing else. A session that runs none of them cannot differ. */
    public Optional<Set<String>> onlyFunctions() {
        boolean isLocal = change.files().stream()
                        .allMatch(file -> Change.isDocument(file) || (isC(file) && DriverCode.isDrivers(file)))
                && edited.stream().allMatch(definition -> definition.kind() == Definition.Kind.FUNCTION);
        return isLocal
                ? Optional.of(edited.stream()
                        .flatMap(definition -> definition.names().stream())
                        .collect(toSet()))
                : Optional.empty();
    }

    /** Why the patch has not been tested, given whether each line of each file ran. */
    public List<String> untested(Map<String, NavigableMap<Integer, Boolean>> lines) {
        Function<Definition, Stream<Boolean>> counts = definition -> lines
                .getOrDefault(definition.file(), new TreeMap<>())
                .subMap(definition.firstLine(), true, definition.lastLine(), true)
                .values()
                .stream();
        Set<String> reasons = new LinkedHashSet<>(uncompiled);
        for (Need need : needs) {
            List<Boolean> ran = need.anyOf.stream().flatMap(counts).toList();
            if (!ran.contains(true) && (need.mustExist || !ran.isEmpty())) {
                reasons.add(need.otherwise);
            }
        }
        return reasons.stream().map(Series::printable).toList();
    }

    private static boolean isC(String file) {
        return file.endsWith(".c") || file.endsWith(".h");
    }

    /** Code all over the kernel may use such a header. */
    private static boolean isShared(String file) {
        return file.startsWith("include/") || file.startsWith("arch/");
    }

    private Outline outline(String file) {
        return outlines.computeIfAbsent(
                file, name -> new Outline(name, change.after().read(name).orElse("")));
    }

    private static Set<String> textsOf(Stream<Outline> outlines) {
        return outlines.flatMap(outline -> outline.definitions.stream())
                .map(Definition::text)
                .collect(toSet());
    }

    private static List<Definition> lacking(Outline outline, Set<String> others) {
        return outline.definitions.stream()
                .filter(definition -> !others.contains(definition.text()))
                .toList();
    }

    /** The camera path's come first. */
    private List<String> objectsWith(String file) {
        if (linked.objects().contains(Linked.objectOf(file))) {
            return List.of(Linked.objectOf(file));
        }
        return compiler.madeFrom(file, linked.objects()).stream()
                .sorted(comparing(object -> !object.startsWith(MEDIA)))
                .toList();
    }

    /** Of a file that has gone. What used it has changed too, or would not build. */
    private boolean wasCompiled(String file, String folder, Linked before) {
        if (!isC(file) || change.after().read(file).isPresent()) {
            return false;
        }
        String include = file.substring(folder.length());
        return file.endsWith(".c")
                ? before.objects().contains(Linked.objectOf(file))
                : change.files().stream()
                        .anyMatch(other -> (isShared(file) || other.startsWith(folder))
                                && !other.equals(file)
                                && (other.endsWith(".h")
                                        ? before.hasBelow(folder)
                                        : before.objects().contains(Linked.objectOf(other)))
                                && change.before().read(other).orElse("").contains(include));
    }

    /** Of the lines that a change adds, and those under a directive that it adds. */
    private void requireCompiled(Change side, Outline outline, List<Definition> changed, List<String> objects) {
        if (changed.isEmpty()) {
            return;
        }
        String file = changed.get(0).file();
        Set<Integer> added = side.addedTo(file);
        Set<Outline.Branch> unseen = new LinkedHashSet<>();
        for (Definition definition : changed) {
            outline.branchAt(definition.firstLine()).ifPresent(unseen::add);
            for (Token token : definition.tokens()) {
                outline.branchAt(token.line())
                        .filter(branch ->
                                added.contains(token.line()) || !Collections.disjoint(added, branch.directives()))
                        .ifPresent(unseen::add);
            }
        }
        for (String object : objects.subList(0, Math.min(objects.size(), MOST_PREPROCESSED))) {
            if (!unseen.isEmpty()) {
                Set<Integer> kept = compiler.preprocessed(side.after(), file, object);
                unseen.removeIf(branch -> kept.stream().anyMatch(branch::holds));
            }
        }
        unseen.forEach(branch -> uncompiled.add("the lines " + (side == change ? "" : "that it changes or removes ")
                + "under " + branch.condition() + " (" + file.substring(file.lastIndexOf('/') + 1) + ":" + branch.head()
                + ") are not compiled for the guest"));
    }

    /** The files in which its definitions may be used, as far as lines are counted there. A private header's are all of its includers. */
    private List<Outline> neighbours(String file, List<String> objects) {
        Set<String> files = new LinkedHashSet<>(Set.of(file));
        objects.stream()
                .map(Linked::sourceOf)
                .filter(source -> !isShared(file)
                        || source.startsWith(MEDIA)
                        || change.files().contains(source))
                .forEach(files::add);
        if (file.endsWith(".h") && !isShared(file)) {
            String folder = file.substring(0, file.lastIndexOf('/') + 1);
            String include = '"' + file.substring(folder.length()) + '"';
            change.after().list(folder).stream()
                    .filter(other -> other.endsWith(".h")
                            || (isC(other)
                                    && change.after().read(other).orElse("").contains(include)))
                    .forEach(files::add);
        }
        return files.stream().map(this::outline).toList();
    }

    private void requireRun(Definition definition, Users users) {
        if (definition.kind() == Definition.Kind.FUNCTION || definition.kind() == Definition.Kind.EXPANSION) {
            needs.add(new Need(
                    List.of(definition), definition.kind() == Definition.Kind.FUNCTION, definition + " never ran"));
        }
        if (definition.kind() == Definition.Kind.FUNCTION || definition.names().isEmpty()) {
            return;
        }
        Set<Integer> added = change.addedTo(definition.file());
        Set<String> words = definition.tokens().stream()
                .filter(token -> added.contains(token.line()))
                .map(Token::text)
                .collect(toCollection(LinkedHashSet::new));
        List<String> names = Collections.disjoint(definition.names(), words)
                ? definition.names()
                : definition.names().stream().filter(words::contains).toList();
        String what = names.get(0);
        List<Definition> code = users.of(names).stream()
                .filter(user -> !user.equals(definition))
                .toList();
        if (isShared(definition.file()) || definition.kind() == Definition.Kind.DECLARATION) {
            needs.add(new Need(code, isShared(definition.file()), "no code that uses " + what + " ran"));
            return;
        }
        List<Definition> live = code.stream().filter(user -> !isDead(user)).toList();
        for (Definition user : live.isEmpty() ? code : live) {
            needs.add(new Need(
                    List.of(user),
                    user.kind() == Definition.Kind.FUNCTION && user.file().endsWith(".c"),
                    user + ", which uses " + what + ", never ran"));
        }
        // A new entry of a table is tried only when its function is called.
        if (!definition.tokens().get(0).is("#")) {
            words.stream()
                    .flatMap(word -> users.functionsCalled(word).stream())
                    .forEach(function -> needs.add(new Need(List.of(function), true, function + " never ran")));
        }
    }

    /** Only of a driver whose callers are all in its own folder. */
    private boolean isDead(Definition code) {
        return TestedDriver.of(code.file())
                .map(driver -> new Users(change.after().list(driver.folder).stream()
                        .filter(file -> isC(file) && DriverCode.isDrivers(file))
                        .map(this::outline)
                        .toList()))
                .filter(users -> users.isDead(code))
                .isPresent();
    }

    /** What goes from a shared header may have been used only by code that is not built here. */
    private void requireWasUsed(Definition gone, Collection<Outline> old) {
        if (!isShared(gone.file())) {
            return;
        }
        for (String name : gone.names()) {
            boolean stays = !outline(gone.file()).naming(name).isEmpty();
            if (!stays
                    && old.stream()
                            .flatMap(outline -> outline.naming(name).stream())
                            .noneMatch(user -> linked.objects().contains(Linked.objectOf(user.file())))) {
                uncompiled.add("it removes " + name + ", which only code outside the guest's kernel can have used");
            }
        }
    }
}
