package c55.testbench.junit;

import static java.util.stream.Collectors.joining;

import c55.testbench.Rig;
import c55.testbench.check.Finding;
import c55.testbench.findings.FindingsText;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives a test a {@link Rig} and a {@link Golden} as parameters. Afterwards it closes the rig, and fails the test if the
 * checker found an error. For a rig of your own choosing, register an instance with {@code @RegisterExtension}.
 */
public final class RigExtension implements ParameterResolver, AfterEachCallback {
    private static final ExtensionContext.Namespace STORE = ExtensionContext.Namespace.create(RigExtension.class);

    private final Consumer<Rig.Builder> choices;

    public RigExtension() {
        this(builder -> {});
    }

    public RigExtension(Consumer<Rig.Builder> choices) {
        this.choices = choices;
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return List.of(Rig.class, Golden.class)
                .contains(parameter.getParameter().getType());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        if (parameter.getParameter().getType() == Golden.class) {
            Path root =
                    Path.of(context.getConfigurationParameter("c55.golden.dir").orElse("src/test/golden"));
            return new Golden(
                    root.resolve(context.getRequiredTestClass().getSimpleName()),
                    context.getConfigurationParameter(Golden.UPDATE)
                            .map(value -> !value.equals("false"))
                            .orElse(false));
        }
        Rig rig = context.getStore(STORE).get(Rig.class, Rig.class);
        if (rig == null) {
            Rig.Builder builder = Rig.builder();
            choices.accept(builder);
            rig = builder.build();
            context.getStore(STORE).put(Rig.class, rig);
        }
        return rig;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Rig rig = context.getStore(STORE).remove(Rig.class, Rig.class);
        if (rig != null) {
            rig.close();
            if (FindingsText.hasErrors(rig.findings())) {
                throw new AssertionError(rig.findings().stream()
                        .map(Finding::toString)
                        .collect(joining("\n", "the checker found errors:\n", "")));
            }
        }
    }
}
