package io.meanwhile.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code meanwhile} program. */
@Command(
    name = "meanwhile",
    description = "Live Asian option prices with honest error bars.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DemoCommand.class,
      ServeCommand.class,
      PriceCommand.class,
      ReplayCommand.class,
      SendCommand.class,
      RecordCommand.class,
      WatchCommand.class,
      DashboardCommand.class,
      FeedCommand.class,
      StudyCommand.class,
      LatticeCommand.class
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Exits with 0 if all is well, 1 if input was refused or work failed, 2 on a wrong call. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main()).setExecutionExceptionHandler(new Failures());
  }
}
