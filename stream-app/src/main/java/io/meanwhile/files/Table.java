package io.meanwhile.files;

import io.meanwhile.files.Dialect.DecimalMark;
import io.meanwhile.schemas.RefusedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV file, read whole, since its last row may settle how its first is meant. */
final class Table {
  private static final Pattern MIDNIGHT =
      Pattern.compile("[T ]00:00:00(\\.0+)?(Z|[+-]\\d\\d:\\d\\d)$");

  private final String file;
  private final Header header;
  private final List<Row> rows = new ArrayList<>();

  /** Takes the text from the header on. Throws {@link RefusedException} if it is no table. */
  Table(
      String file,
      long firstLine,
      String text,
      char separator,
      Dialect dialect,
      Set<String> ignored)
      throws IOException {
    this.file = file;
    List<Line> lines = split(text, firstLine, separator);
    if (lines.isEmpty()) {
      throw Header.missing(file);
    }
    // A row of group names may stand above the column names.
    int top =
        lines.size() > 1 && Header.known(lines.get(1).cells()) >= Header.known(lines.get(0).cells())
            ? 1
            : 0;
    header =
        new Header(Entry.place(file, lines.get(top).number()), lines.get(top).cells(), ignored);
    // Joining files repeats the header.
    List<Line> body =
        lines.stream().skip(top).filter(line -> !line.cells().equals(header.headings())).toList();
    int narrowest = body.stream().mapToInt(line -> line.cells().size()).min().orElse(0);
    int width = Math.max(header.headings().size(), narrowest);
    Evidence evidence = new Evidence(customaryMark(separator));
    Values values = new Values(dialect, () -> evidence);
    for (Line line : withoutMidnights(body)) {
      rows.add(new Row(header, values, line.number(), line.cells(), width));
    }
    rows.removeIf(Row::isTotal);
    rows.forEach(row -> row.show(evidence));
  }

  private List<Line> split(String text, long firstLine, char separator) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    List<Line> lines = new ArrayList<>();
    long number = firstLine;
    try (CSVParser parser = CSVParser.parse(text.replace("\uFEFF", ""), format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(Words::trim).toList();
        if (!cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals("```"))) {
          lines.add(new Line(number, cells));
        }
        number = firstLine + parser.getCurrentLineNumber();
      }
    } catch (UncheckedIOException e) {
      throw new RefusedException(
          "",
          Entry.place(file, number)
              + ": a quoted cell is not closed, or has text after its closing quote");
    }
    return lines;
  }

  /** Data frames export a history's days as midnight at the exchange, with its offset. */
  private List<Line> withoutMidnights(List<Line> body) {
    if (!header.has(Column.PRICE) || !header.has(Column.DATE)) {
      return body;
    }
    int date = header.position(Column.DATE);
    List<Line> days = new ArrayList<>();
    for (Line line : body) {
      List<String> cells = new ArrayList<>(line.cells());
      Matcher midnight = MIDNIGHT.matcher(date < cells.size() ? cells.get(date) : "");
      if (!midnight.find()) {
        return body;
      }
      cells.set(date, midnight.replaceFirst(""));
      days.add(new Line(line.number(), cells));
    }
    return days;
  }

  private static @Nullable DecimalMark customaryMark(char separator) {
    return switch (separator) {
      case ',' -> DecimalMark.POINT;
      case ';' -> DecimalMark.COMMA;
      default -> null;
    };
  }

  String file() {
    return file;
  }

  Header header() {
    return header;
  }

  List<Row> rows() {
    return rows;
  }

  private record Line(long number, List<String> cells) {}
}
