package io.meanwhile.schemas;

/** One input to the pipeline: a record of an input topic, or a line of an events file. */
public sealed interface Event permits Contract, Tick, Fixing, Remove {}
