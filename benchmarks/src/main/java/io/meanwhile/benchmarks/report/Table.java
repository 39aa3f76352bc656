package io.meanwhile.benchmarks.report;

/** A Markdown table. */
public final class Table {
  private final StringBuilder text = new StringBuilder();

  public Table(String... headings) {
    add(headings);
    text.append("|---".repeat(headings.length)).append("|\n");
  }

  public void add(String... cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  String markdown() {
    return text.toString();
  }
}
