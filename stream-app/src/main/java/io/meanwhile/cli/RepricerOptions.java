package io.meanwhile.cli;

import io.meanwhile.repricing.Repricer;
import io.meanwhile.schemas.AccuracyOptions;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.valuation.Accuracies;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that decide a pipeline's figures. */
final class RepricerOptions {
  private static final Pattern STEP = Pattern.compile("(\\d{1,9})(ms|s|m|h|d)");

  @Option(
      names = "--clock-step",
      paramLabel = "DURATION",
      description = "Floor valuation times to this, such as 500ms, 30s or 1h (default: 1m).")
  String clockStep = "1m";

  @Mixin IgnoreFieldsOption ignoredFields = new IgnoreFieldsOption();

  @Option(names = "--tolerance", description = "Converge at this error per spot (default: 1e-7).")
  @Nullable Double tolerance;

  @Option(names = "--confidence", description = "Of every error bar (default: 0.95).")
  @Nullable Double confidence;

  @Option(names = "--seed", description = "Of the random shifts (default: fixed).")
  @Nullable Long seed;

  @Option(names = "--method", description = "fast (default), preint-qmc, qmc, preint-mc or mc.")
  @Nullable String method;

  @Option(names = "--points", description = "Fix the lattice size N, a prime.")
  @Nullable Integer points;

  @Option(names = "--shifts", description = "Fix the number of shifts L.")
  @Nullable Integer shifts;

  @Option(names = "--max-samples", description = "The budget of N x L (default: 2097152).")
  @Nullable Long maxSamples;

  MessageReader reader() {
    return ignoredFields.reader();
  }

  Repricer repricer(CommandLine command) {
    AccuracyOptions accuracy =
        new AccuracyOptions(tolerance, confidence, seed, method, points, shifts, maxSamples);
    try {
      return new Repricer(Accuracies.of(accuracy), step());
    } catch (RefusedException refused) {
      throw new ParameterException(command, refused.problem().describe());
    }
  }

  private Duration step() {
    Matcher parts = STEP.matcher(clockStep);
    if (!parts.matches()) {
      throw new RefusedException(
          "--clock-step", "is " + clockStep + ": it must be a duration such as 500ms, 30s or 1m");
    }
    long amount = Long.parseLong(parts.group(1));
    return switch (parts.group(2)) {
      case "ms" -> Duration.ofMillis(amount);
      case "s" -> Duration.ofSeconds(amount);
      case "m" -> Duration.ofMinutes(amount);
      case "h" -> Duration.ofHours(amount);
      default -> Duration.ofDays(amount);
    };
  }
}
