package io.meanwhile.engine;

/** An input that cannot be priced. The message names the field, its value and what is wanted. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String field;

  InvalidInputException(String field, Object value, String wanted) {
    super(field + " is " + value + ": it must be " + wanted);
    this.field = field;
  }

  /** The name of the input at fault, such as {@code volatility}. */
  public String field() {
    return field;
  }
}
