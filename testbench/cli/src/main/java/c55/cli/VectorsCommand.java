package c55.cli;

import picocli.CommandLine.Command;

@Command(
        name = "vectors",
        description = "Generates, replays, compares and shrinks verification vectors, and writes benches for them.",
        subcommands = {
            VectorsGenerateCommand.class,
            VectorsBenchCommand.class,
            VectorsReplayCommand.class,
            VectorsCompareCommand.class,
            VectorsShrinkCommand.class
        },
        footer = {"", "Example:", "  c55 vectors generate --block histogram --count 4 --out set"})
final class VectorsCommand {}
