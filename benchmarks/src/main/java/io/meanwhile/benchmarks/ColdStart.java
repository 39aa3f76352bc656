package io.meanwhile.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.meanwhile.benchmarks.report.Report;
import io.meanwhile.benchmarks.report.Row;
import io.meanwhile.benchmarks.report.Units;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Times {@code ./meanwhile price} from the start of its process to the end. */
final class ColdStart {
  private static final String COMMAND =
      "price --put --spot 100 --strike 100 --volatility 0.2 --rate 0.1 --years 1 --fixings 256";

  private ColdStart() {}

  static void measure(Setup setup, Report report) throws IOException, InterruptedException {
    Path log = setup.scratch().resolve("cold.log");
    ProcessBuilder price = setup.meanwhile(COMMAND.split(" ", -1)).redirectError(log.toFile());
    DescriptiveStatistics seconds = new DescriptiveStatistics();
    for (int run = 0; run < setup.size(9, 1); run++) {
      long start = System.nanoTime();
      Process process = price.start();
      byte[] output = process.getInputStream().readAllBytes();
      if (process.waitFor() != 0) {
        throw new IOException("price failed: see " + log);
      }
      seconds.addValue(Units.secondsSince(start));
      double value = new ObjectMapper().readTree(output).at("/price/value").asDouble();
      if (Math.abs(value - PaperContract.EXACT_PRICE) > 1e-4) {
        throw new IOException("price answered " + new String(output, UTF_8));
      }
    }
    double median = seconds.getPercentile(50);
    report.add(
        Row.of(
                "Cold `./meanwhile price`",
                "%s (%s to %s)"
                    .formatted(
                        Units.time(median),
                        Units.time(seconds.getMin()),
                        Units.time(seconds.getMax())))
            .against("< 1 s", median < 1));
  }
}
