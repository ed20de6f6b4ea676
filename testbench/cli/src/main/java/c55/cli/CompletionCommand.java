package c55.cli;

import static java.util.Objects.requireNonNull;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description =
                "Prints a script that completes commands and options in bash and zsh. Load it with: source <(c55 completion)",
        footer = {"", "Example:", "  c55 completion"})
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(AutoComplete.bash("c55", requireNonNull(spec).root().commandLine()));
        return Main.FINE;
    }
}
