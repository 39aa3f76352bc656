package io.meanwhile.engine;

/** The side of an option. */
public enum OptionType {
  CALL,
  PUT
}
