package io.meanwhile.cli;

import io.meanwhile.files.ResultsCsv;
import io.meanwhile.risk.RiskKey;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.Printable;
import io.meanwhile.schemas.Request;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.terminal.SnapshotTable;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where {@code price} puts its results. A line of 0 means that the request came from flags. */
interface PriceReport {
  enum Format {
    TABLE,
    JSON_LINES,
    CSV
  }

  /**
   * What became of one request.
   *
   * @param request null if it was refused
   * @param claimedTotal the total that a refused request was meant for
   */
  record Result(
      Snapshot snapshot, long line, @Nullable Request request, Supplier<RiskKey> claimedTotal) {}

  void refining(Snapshot snapshot, long line);

  void result(Result result);

  default void finish() {}

  /** Writes each snapshot at once, so that a program can wait for an answer. */
  abstract class Streamed implements PriceReport {
    abstract void write(Snapshot snapshot, long line);

    @Override
    public final void refining(Snapshot snapshot, long line) {
      write(snapshot, line);
    }

    @Override
    public final void result(Result result) {
      write(result.snapshot, result.line);
    }
  }

  final class JsonLines extends Streamed {
    private final PrintStream out;

    JsonLines(PrintStream out) {
      this.out = out;
    }

    @Override
    void write(Snapshot snapshot, long line) {
      boolean located = line > 0 && snapshot.problem() != null;
      out.writeBytes(
          Printable.json(
              located ? MessageWriter.write(snapshot, line) : MessageWriter.write(snapshot)));
      out.write('\n');
      out.flush();
    }
  }

  /** A row for each snapshot, in UTF-8. */
  final class Csv extends Streamed {
    private final PrintStream out;
    private boolean started;

    Csv(PrintStream out) {
      this.out = out;
    }

    @Override
    void write(Snapshot snapshot, long line) {
      String rows =
          (started ? "" : ResultsCsv.header() + "\n") + ResultsCsv.row(snapshot, line) + "\n";
      started = true;
      out.writeBytes(rows.getBytes(StandardCharsets.UTF_8));
      out.flush();
    }
  }

  /** Holds the results back until the columns' widths are known. */
  final class Aligned implements PriceReport {
    private final PrintStream out;
    private final PrintWriter progress;
    private final List<Snapshot> rows = new ArrayList<>();

    Aligned(PrintStream out, PrintWriter progress) {
      this.out = out;
      this.progress = progress;
    }

    @Override
    public void refining(Snapshot snapshot, long line) {
      progress.println(SnapshotTable.render(List.of(labelled(snapshot, line))).get(1));
      progress.flush();
    }

    @Override
    public void result(Result result) {
      rows.add(labelled(result.snapshot, result.line));
    }

    @Override
    public void finish() {
      if (!rows.isEmpty()) {
        SnapshotTable.render(rows).forEach(out::println);
      }
      for (List<String> table :
          List.of(SnapshotTable.renderExposures(rows), SnapshotTable.renderCorrelations(rows))) {
        if (!table.isEmpty()) {
          out.println();
          table.forEach(out::println);
        }
      }
      for (Snapshot row : rows) {
        if (row.figures() != null && row.figures().curve() != null) {
          out.println();
          out.println(("Distribution of the average " + Printable.text(row.contract())).strip());
          SnapshotTable.render(row.figures().curve()).forEach(out::println);
        }
      }
    }

    /** Adds the line where there is no id to go by, or a problem to look up. */
    private static Snapshot labelled(Snapshot row, long line) {
      if (line == 0 || (!row.contract().isEmpty() && row.problem() == null)) {
        return row;
      }
      return row.toBuilder().contract((row.contract() + " (line " + line + ")").strip()).build();
    }
  }
}
