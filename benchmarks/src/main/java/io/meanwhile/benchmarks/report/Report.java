package io.meanwhile.benchmarks.report;

import java.util.ArrayList;
import java.util.List;

/** The table of targets, followed by each section's details. */
public final class Report {
  private final List<Row> rows = new ArrayList<>();
  private final StringBuilder details = new StringBuilder();

  public void add(Row row) {
    rows.add(row);
  }

  public void add(String title, Table table) {
    details.append("\n### ").append(title).append("\n\n").append(table.markdown());
  }

  public String markdown(String heading) {
    Table targets = new Table("what", "figure", "ratio", "target", "result");
    rows.forEach(
        row -> targets.add(row.what(), row.figure(), row.ratio(), row.target(), row.verdict()));
    return heading + "\n" + (rows.isEmpty() ? "" : "\n" + targets.markdown()) + details;
  }
}
