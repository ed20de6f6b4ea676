package c55.vectors.generate;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** One small change to the compiled code of a plain twin. Its name does not depend on how the source is laid out. */
record Mutant(String name, String type, int method, int at, Supplier<AbstractInsnNode> replacement) {
    private static final String WRONG = WrongTerms.class.getName().replace('.', '/');
    private static final List<String> OPERATORS =
            List.of("+", "-", "*", "/", "%", "negation", "<<", ">>", ">>>", "&", "|");
    private static final List<String> JUMPS = List.of("==", "!=", "<", ">=", ">", "<=");
    private static final Map<String, String> OTHER_OPERATOR =
            Map.of("+", "-", "-", "+", "*", "/", "/", "*", "%", "*", "<<", ">>", ">>", "<<", "&", "|", "|", "&");

    /** {@code part} is a class of {@code c55.spec.blocks}, and after a dot a pattern for the methods to change. */
    static List<Mutant> of(String part) {
        String type = part.split("\\.", 2)[0];
        String wanted = part.contains(".") ? part.split("\\.", 2)[1] : "\\w+";
        List<Mutant> all = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        List<MethodNode> methods = read(type).methods;
        for (int m = 0; m < methods.size(); m++) {
            String method = methods.get(m).name.replaceAll("lambda\\$|\\$\\d+", "");
            int index = m;
            for (int i = 0;
                    method.matches(wanted) && i < methods.get(m).instructions.size();
                    i++) {
                int at = i;
                changes(methods.get(m).instructions.get(i)).forEach((what, replacement) -> {
                    String name = type + "." + method + ": " + what;
                    int nth = seen.merge(name, 1, Integer::sum);

                    all.add(new Mutant(name + (nth == 1 ? "" : " (" + nth + ")"), type, index, at, replacement));
                });
            }
        }
        return all;
    }

    private static Map<String, Supplier<AbstractInsnNode>> changes(AbstractInsnNode code) {
        Map<String, Supplier<AbstractInsnNode>> changes = new LinkedHashMap<>();
        int op = code.getOpcode();
        Object constant = op >= Opcodes.ICONST_M1 && op <= Opcodes.ICONST_5
                ? (Object) (op - Opcodes.ICONST_0)
                : op == Opcodes.LCONST_0 || op == Opcodes.LCONST_1
                        ? (Object) (long) (op - Opcodes.LCONST_0)
                        : op == Opcodes.BIPUSH || op == Opcodes.SIPUSH
                                ? (Object) ((IntInsnNode) code).operand
                                : code instanceof LdcInsnNode load ? load.cst : null;
        if (constant instanceof Integer || constant instanceof Long) {
            long value = ((Number) constant).longValue();
            // A wider accumulator, or a longer array, is never wrong.
            boolean isRoom = following(code) instanceof MethodInsnNode call
                    ? call.name.matches("(un)?signed|index")
                    : following(code).getOpcode() == Opcodes.NEWARRAY;
            // Where a sample is matters only to coverage.
            boolean isPlace =
                    following(following(following(code))) instanceof MethodInsnNode call && call.name.equals("moveTo");
            for (long other : isPlace ? List.<Long>of() : isRoom ? List.of(value - 1) : List.of(value - 1, value + 1)) {
                changes.put(
                        value + " to " + other,
                        () -> constant instanceof Long ? new LdcInsnNode(other) : new LdcInsnNode((int) other));
            }
        } else if (op >= Opcodes.IADD && op <= Opcodes.LOR) {
            String operator = OPERATORS.get(op < Opcodes.ISHL ? (op - Opcodes.IADD) / 4 : 6 + (op - Opcodes.ISHL) / 2);
            String other = OTHER_OPERATOR.get(operator);
            changes.put(
                    other == null ? "no " + operator : operator + " to " + other,
                    () -> new InsnNode(
                            other == null
                                    ? Opcodes.NOP
                                    : op
                                            + (op < Opcodes.ISHL ? 4 : 2)
                                                    * (OPERATORS.indexOf(other) - OPERATORS.indexOf(operator))));
        } else if (op >= Opcodes.IFEQ && op <= Opcodes.IF_ICMPLE) {
            int kind = (op - Opcodes.IFEQ) % 6;
            for (int other : kind < 2 ? List.of(kind ^ 1) : List.of(kind ^ 1, 7 - kind)) {
                changes.put(
                        "jump on " + JUMPS.get(kind) + " to " + JUMPS.get(other),
                        () -> new JumpInsnNode(op - kind + other, ((JumpInsnNode) code).label));
            }
        } else if (code instanceof MethodInsnNode call
                && call.owner.matches("c55/spec/terms/Arithmetic|java/lang/Math")) {
            String descriptor =
                    op == Opcodes.INVOKESTATIC ? call.desc : "(L" + call.owner + ";" + call.desc.substring(1);
            Stream.of(WrongTerms.class.getMethods())
                    .filter(wrong -> wrong.getName().matches(call.name + "(?!Signed|Rounding|Product)[A-Z].*")
                            && org.objectweb.asm.Type.getMethodDescriptor(wrong).equals(descriptor))
                    .map(java.lang.reflect.Method::getName)
                    .sorted()
                    .forEach(name ->
                            changes.put(name, () -> new MethodInsnNode(Opcodes.INVOKESTATIC, WRONG, name, descriptor)));
        }
        return changes;
    }

    private static AbstractInsnNode following(AbstractInsnNode code) {
        return code.getNext() == null
                ? code
                : code.getNext().getOpcode() < 0 ? following(code.getNext()) : code.getNext();
    }

    private static byte[] bytesOf(String name) {
        try (InputStream in = Mutant.class.getClassLoader().getResourceAsStream(name.replace('.', '/') + ".class")) {
            return in.readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static ClassNode read(String type) {
        ClassNode node = new ClassNode();
        new ClassReader(bytesOf("c55.spec.blocks." + type)).accept(node, 0);
        return node;
    }

    private byte[] changed() {
        ClassNode node = read(type);
        InsnList code = node.methods.get(method).instructions;
        AbstractInsnNode replaced = replacement.get();
        code.set(
                code.get(at),
                replaced instanceof JumpInsnNode
                        ? new JumpInsnNode(replaced.getOpcode(), ((JumpInsnNode) code.get(at)).label)
                        : replaced);
        for (AbstractInsnNode each : code.toArray()) {
            if (each.getOpcode() == Opcodes.GOTO) {
                code.insertBefore(each, new MethodInsnNode(Opcodes.INVOKESTATIC, WRONG, "loops", "()V"));
            }
        }
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
    }

    /** The specification with this change. */
    @SuppressWarnings("unchecked")
    BiFunction<String, List<Object>, List<int[]>> load() throws ReflectiveOperationException {
        ClassLoader loader = new ClassLoader(Mutant.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (!name.matches("c55\\.spec\\.(blocks\\.)?[A-Z].*") && !name.equals(SpecRun.class.getName())) {
                    return super.loadClass(name, resolve);
                }
                Class<?> loaded = findLoadedClass(name);
                if (loaded != null) {
                    return loaded;
                }
                byte[] bytes = name.equals("c55.spec.blocks." + type) ? changed() : bytesOf(name);
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
        return (BiFunction<String, List<Object>, List<int[]>>)
                loader.loadClass(SpecRun.class.getName()).getConstructor().newInstance();
    }
}
