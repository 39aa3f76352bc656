package io.meanwhile.cli;

import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.tools.ResultReader;
import io.meanwhile.kafka.tools.ResultReader.Result;
import io.meanwhile.risk.RiskKey;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "watch",
    description = "Show live prices or totals: a table on a terminal, JSON Lines when piped.",
    defaultValueProvider = EnvironmentDefaults.class,
    sortOptions = false,
    footer = {
      "",
      EnvironmentDefaults.HELP,
      "",
      "Examples:",
      "  meanwhile watch OIL-JAN-C70",
      "  meanwhile watch --totals CRUDE"
    })
final class WatchCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "ID",
      description = "The contracts to show, or with --totals the books (default: all).")
  Set<String> ids = new LinkedHashSet<>();

  @Option(names = "--totals", description = "Show each book's value, Greeks and exposures.")
  boolean totals;

  @Option(names = "--json", description = "Print JSON Lines on a terminal too.")
  boolean json;

  @Option(names = "--once", description = "Print the current figures and exit.")
  boolean once;

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (ResultReader reader =
        new ResultReader(kafka.cluster(), totals ? Topic.RISK : Topic.PRICES)) {
      List<Result> current = wanted(reader.current());
      Set<String> absent = new LinkedHashSet<>(ids);
      current.stream().flatMap(this::namesOf).forEach(absent::remove);
      for (String id : absent) {
        System.err.println(
            (totals ? "meanwhile: no total yet for the book " : "meanwhile: no price yet for ")
                + id);
      }
      ResultView view =
          new ResultView(
              totals ? new LiveTable.OfTotals() : new LiveTable.OfSnapshots(),
              json,
              once ? Integer.MAX_VALUE : ResultView.SCREEN_ROWS);
      view.show(current);
      while (!once && view.isOpen()) {
        view.show(wanted(reader.changes()));
      }
      return once && !absent.isEmpty() ? 1 : 0;
    }
  }

  private List<Result> wanted(List<Result> results) {
    return ids.isEmpty()
        ? results
        : results.stream().filter(result -> namesOf(result).anyMatch(ids::contains)).toList();
  }

  /** A total goes by its book's name too. */
  private Stream<String> namesOf(Result result) {
    return totals ? Stream.of(result.key(), RiskKey.bookIn(result.key())) : Stream.of(result.key());
  }
}
