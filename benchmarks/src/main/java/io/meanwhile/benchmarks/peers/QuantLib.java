package io.meanwhile.benchmarks.peers;

import static io.meanwhile.benchmarks.PaperContract.FIXINGS;
import static io.meanwhile.benchmarks.PaperContract.RATE;
import static io.meanwhile.benchmarks.PaperContract.SPOT;
import static io.meanwhile.benchmarks.PaperContract.STRIKE;
import static io.meanwhile.benchmarks.PaperContract.VOLATILITY;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.meanwhile.benchmarks.PaperContract;
import io.meanwhile.benchmarks.Setup;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** QuantLib's engines, which {@code quantlib_peer.py} runs and times. */
final class QuantLib {
  private final Setup setup;
  private final String python;

  private QuantLib(Setup setup, String python) {
    this.setup = setup;
    this.python = python;
  }

  /** Debian's package is for the system's Python, which need not be the first on the path. */
  static Optional<QuantLib> find(Setup setup) throws InterruptedException {
    for (String python : List.of("/usr/bin/python3", "python3")) {
      if (hasQuantLib(python)) {
        return Optional.of(new QuantLib(setup, python));
      }
    }
    return Optional.empty();
  }

  private static boolean hasQuantLib(String python) throws InterruptedException {
    try {
      return new ProcessBuilder(python, "-c", "import QuantLib")
              .redirectError(Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException noSuchPython) {
      return false;
    }
  }

  /** The sequence leaves out the origin, so a whole net is one point short of a power of two. */
  List<Outcome> sobol() throws IOException, InterruptedException {
    return run(
        "sobol",
        "%,d paths",
        IntStream.of(10, 12, 14, 16, 18).map(power -> (1 << power) - 1).toArray());
  }

  List<Outcome> finiteDifferences() throws IOException, InterruptedException {
    return run("differences", "grid of %1$d × %1$d", 50, 100, 200, 300);
  }

  List<Outcome> turnbullWakeman() throws IOException, InterruptedException {
    return run("turnbull-wakeman", "closed form", 0);
  }

  private List<Outcome> run(String engine, String settingFormat, int... sizes)
      throws IOException, InterruptedException {
    List<Outcome> outcomes = new ArrayList<>();
    Path script = setup.root().resolve("benchmarks/quantlib_peer.py");
    for (int size : Arrays.stream(sizes).limit(setup.size(sizes.length, 2)).toArray()) {
      List<String> command =
          Stream.<Object>of(python, script, engine, size, FIXINGS, SPOT, STRIKE, VOLATILITY, RATE)
              .map(Object::toString)
              .toList();
      Process process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
      String[] answer =
          new String(process.getInputStream().readAllBytes(), UTF_8).strip().split(" ", -1);
      if (process.waitFor() != 0) {
        throw new IOException("QuantLib's engine " + engine + " failed at size " + size);
      }
      double error = Math.abs(Double.parseDouble(answer[0]) - PaperContract.EXACT_PRICE);
      outcomes.add(
          new Outcome(settingFormat.formatted(size), 1, error, Double.parseDouble(answer[1])));
    }
    return outcomes;
  }
}
