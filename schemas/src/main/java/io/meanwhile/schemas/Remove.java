package io.meanwhile.schemas;

/** Takes the contract with this id off the book. */
public record Remove(String id) implements Event {}
