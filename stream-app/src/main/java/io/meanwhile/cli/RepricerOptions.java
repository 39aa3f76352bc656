package io.meanwhile.cli;

import io.meanwhile.repricing.Repricer;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.RefusedException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  @Mixin AccuracyFlags accuracy = new AccuracyFlags();

  MessageReader reader() {
    return ignoredFields.reader();
  }

  Repricer repricer(CommandLine command) {

    try {
      return new Repricer(accuracy.accuracy(command), step());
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
