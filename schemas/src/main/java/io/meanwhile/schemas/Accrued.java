package io.meanwhile.schemas;

/** Fixings already made: their total weight and their average. */
public record Accrued(double count, double average) {}
