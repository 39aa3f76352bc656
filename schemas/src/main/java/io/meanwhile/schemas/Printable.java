package io.meanwhile.schemas;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text that others wrote from moving a terminal's cursor or reordering what it shows. */
public final class Printable {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private Printable() {}

  /** The text on one line, with a question mark for each control code. */
  public static String text(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  /** The same one-line JSON value, with the control codes that JSON tolerates escaped too. */
  public static byte[] json(byte[] json) {
    for (byte b : json) {
      if (b < ' ' || b == 0x7F) {
        return CONTROL
            .matcher(new String(json, StandardCharsets.UTF_8))
            .replaceAll(code -> Matcher.quoteReplacement(escape(code.group())))
            .getBytes(StandardCharsets.UTF_8);
      }
    }
    return json;
  }

  private static String escape(String code) {
    // Valid JSON has these only between its tokens.
    if ("\t\n\r".contains(code)) {
      return " ";
    }
    return code.chars().mapToObj("\\u%04X"::formatted).collect(Collectors.joining());
  }
}
