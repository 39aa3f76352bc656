package io.meanwhile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperCommandsTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void aLatticeIsItsDimensionsItsPointsAndItsComponents() {
    assertThat(run("lattice", "--points", "31", "--dimensions", "3", "--weights", "pod-cdf"))
        .isZero();
    assertThat(out.toString()).startsWith("# lattice").contains("# worst-case error");
    assertThat(out.toString().lines().filter(line -> !line.startsWith("#")))
        .hasSize(5)
        .startsWith("3 # dimensions", "31 # points", "1");
  }

  @Test
  void aLatticeNeedsAPrime() {
    assertThat(run("lattice", "--points", "32")).isEqualTo(2);
    assertThat(err.toString()).contains("--points is 32");
  }

  @Test
  void aStudyReportsOnEachGoodRequestAndNamesTheBadOne(@TempDir Path folder) throws IOException {
    String request =
        "{\"contract\":{\"type\":\"put\",\"strike\":100,\"schedule\":{\"count\":4,\"years\":1}},\"market\":{\"spot\":100,\"volatility\":%s,\"rate\":0.1}}\n";
    Path requests =
        Files.writeString(
            folder.resolve("in.jsonl"), String.format(request, 20) + String.format(request, 0.2));
    assertThat(run("study", requests.toString(), "--quick", "--out", folder.toString())).isOne();
    assertThat(err.toString()).contains("line 1", "volatility");
    List<String> rows = Files.readAllLines(folder.resolve("study-2.csv"));
    assertThat(rows).hasSize(26);
    assertThat(
            List.of("fast", "preint-qmc", "qmc", "mc").stream()
                .map(method -> priceError(rows, method))
                .toList())
        .isSorted();
    assertThat(Files.readString(folder.resolve("study-2.html")))
        .contains("<polyline", "pod-price")
        .doesNotContain("NaN", "src=");
  }

  private static double priceError(List<String> rows, String method) {
    return Double.parseDouble(
        rows.stream()
            .filter(row -> row.startsWith(method + ",1999,"))
            .findFirst()
            .orElseThrow()
            .split(",", -1)[4]);
  }

  private int run(String... args) {
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(args);
  }
}
