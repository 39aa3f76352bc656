package io.meanwhile.engine;

import org.jspecify.annotations.Nullable;

/**
 * An option's figures.
 *
 * @param price the discounted expected payoff
 * @param cdf P(A ≤ K); absent for an average-strike option
 * @param pdf the density of A at K; absent too when A is certain
 * @param greeks present for {@link Method#FAST}
 */
public record Valuation(
    Estimate price, @Nullable Estimate cdf, @Nullable Estimate pdf, @Nullable Greeks greeks) {}
