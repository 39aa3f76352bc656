package io.meanwhile.engine;

/**
 * Derivatives of the price, each per 1.00.
 *
 * @param delta in the spot
 * @param gamma twice in the spot
 * @param vega in a parallel move of the volatility
 * @param theta per year of time passing, with the spot held
 * @param rho in a parallel move of the rate, with the dividend yield held
 */
public record Greeks(Estimate delta, Estimate gamma, Estimate vega, Estimate theta, Estimate rho) {}
