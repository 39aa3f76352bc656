package io.meanwhile.schemas;

/** Input that breaks a rule. It is the sender's fault, so it carries no stack trace. */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String field;
  private final String reason;

  public RefusedException(Problem problem) {
    super(problem.describe(), null, false, false);
    this.field = problem.field();
    this.reason = problem.message();
  }

  public RefusedException(String field, String message) {
    this(new Problem(field, message));
  }

  public Problem problem() {
    return new Problem(field, reason);
  }
}
