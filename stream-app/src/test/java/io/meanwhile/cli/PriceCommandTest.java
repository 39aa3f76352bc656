package io.meanwhile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PriceCommandTest {
  private static final String FLAGS =
      "--put --spot 100 --strike 100 --volatility 20% --rate 0.1 --years 1 --fixings 12";
  private static final String REQUEST =
      """
      {"contract":{"type":"put","strike":100,"schedule":{"count":12,"years":1}},\
      "market":{"spot":100,"volatility":0.2,"rate":0.1}}""";

  @TempDir Path folder;

  private String file(String... lines) throws IOException {
    return Files.write(folder.resolve("requests.jsonl"), List.of(lines)).toString();
  }

  private static PriceRun piped(String args) {
    return PriceRun.of(false, args.split(" ", -1));
  }

  @Test
  void flagsAndFileGiveTheSameResult() throws IOException {
    PriceRun run = piped(FLAGS);
    assertThat(run).isEqualTo(PriceRun.of(true, "--json", file(REQUEST)));
    assertThat(run.exit()).isZero();
    assertThat(run.results().get(0).at("/price/value").asDouble())
        .isCloseTo(2.48010373, within(3e-5));
  }

  @Test
  void brokenLineIsRejectedInItsPlace() throws IOException {
    PriceRun run = PriceRun.of(false, file(REQUEST, "", REQUEST.substring(0, 40), REQUEST));
    assertThat(run.results())
        .extracting(result -> result.get("status").asText())
        .containsExactly("converged", "rejected", "converged");
    assertThat(run.results().get(1).get("line").asInt()).isEqualTo(3);
    assertThat(run.exit()).isEqualTo(1);
  }

  @Test
  void progressEndsInTheSameResult() throws IOException {
    List<JsonNode> results = piped(FLAGS + " --progress").results();
    assertThat(results.get(0).get("status").asText()).isEqualTo("refining");
    assertThat(results).last().isEqualTo(piped(FLAGS).results().get(0));
  }

  @Test
  void terminalGetsATable() throws IOException {
    assertThat(PriceRun.of(true, file(REQUEST, REQUEST.replace("0.2", "20"))).out())
        .contains("PRICE", "2.480", "(line 2)", "did you mean 0.20?");
  }

  @Test
  void wrongCallsExitWithTwo() throws IOException {
    PriceRun incomplete = piped("--put --spot 100");
    assertThat(incomplete.exit()).isEqualTo(2);
    assertThat(incomplete.err()).contains("Missing: --strike, --volatility");
    assertThat(piped(FLAGS + " --call").exit()).isEqualTo(2);
    assertThat(PriceRun.of(false, file(REQUEST), "--spot", "90").exit()).isEqualTo(2);
    assertThat(PriceRun.of(false, folder.resolve("absent").toString()).exit()).isEqualTo(2);
  }

  @Test
  void exampleFileIsPriced() throws IOException {
    assertThat(piped("../examples/requests.jsonl").results())
        .extracting(result -> result.get("status").asText())
        .containsOnly("converged");
  }
}
