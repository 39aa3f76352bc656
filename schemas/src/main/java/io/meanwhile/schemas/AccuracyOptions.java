package io.meanwhile.schemas;

import org.jspecify.annotations.Nullable;

/**
 * How hard to work. A null leaves the engine's default.
 *
 * @param method {@code fast}, or the name of one of the paper's methods
 */
public record AccuracyOptions(
    @Nullable Double tolerance,
    @Nullable Double confidence,
    @Nullable Long seed,
    @Nullable String method,
    @Nullable Integer points,
    @Nullable Integer shifts,
    @Nullable Long maxSamples) {
  public static final AccuracyOptions DEFAULT =
      new AccuracyOptions(null, null, null, null, null, null, null);
}
