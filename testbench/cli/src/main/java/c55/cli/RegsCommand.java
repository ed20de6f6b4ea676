package c55.cli;

import picocli.CommandLine.Command;

@Command(
        name = "regs",
        description = "Looks registers up, and exports the map.",
        subcommands = {RegsListCommand.class, RegsShowCommand.class, RegsExportCommand.class},
        footer = {"", "Example:", "  c55 regs show 0x1b750"})
final class RegsCommand {}
