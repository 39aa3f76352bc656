package io.meanwhile.cli;

import io.meanwhile.files.JsonDocuments;
import io.meanwhile.replay.Progress;
import io.meanwhile.replay.Replay;
import io.meanwhile.repricing.Repricer;
import java.io.File;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description = {
      "Run an events file through the service's pipeline, with no broker.",
      "After each event, prints the final snapshot of every contract that it changed."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = {
      "  meanwhile replay examples/events.jsonl",
      "",
      "Exits with 1 if an event was refused or a contract ends unpriced."
    })
final class ReplayCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "JSON Lines of contract, tick, fixing and remove events. - is stdin.")
  String file = "-";

  @Mixin RepricerOptions options = new RepricerOptions();

  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    Repricer repricer = options.repricer(spec.commandLine());
    long size = file.equals("-") ? 0 : new File(file).length();
    Progress progress = new Progress(System.err, Terminal.isStderr(), size);
    try (JsonDocuments documents = JsonDocuments.open(file)) {
      Replay replay = new Replay(options.reader(), System.out, System.err, progress);
      return replay.run(documents, repricer) ? 0 : 1;
    } catch (IOException e) {
      System.err.println("meanwhile replay: " + e.getMessage());
      return 2;
    }
  }
}
