package io.meanwhile.cli;

/** Whether output goes to a person. The launcher says so, since Java 17 cannot tell per stream. */
final class Terminal {
  private Terminal() {}

  static boolean isStdout() {
    return Boolean.getBoolean("meanwhile.stdout.terminal");
  }

  static boolean isStderr() {
    return Boolean.getBoolean("meanwhile.stderr.terminal");
  }
}
