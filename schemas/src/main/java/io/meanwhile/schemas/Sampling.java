package io.meanwhile.schemas;

/** The work behind a set of figures. Closed forms have 0 points and 0 shifts. */
public record Sampling(String method, int points, int shifts, double confidence) {}
