package c55.cli;

import picocli.CommandLine.Option;

/** For commands that write an output folder. */
final class ReportOption {
    @Option(names = "--no-report", description = "Write no report.html.")
    boolean off;
}
