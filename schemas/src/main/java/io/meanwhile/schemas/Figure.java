package io.meanwhile.schemas;

/**
 * An estimate with its error bar.
 *
 * @param error the half-width of the confidence interval
 * @param stdError the standard error over the random shifts
 */
public record Figure(double value, double error, double stdError) {}
