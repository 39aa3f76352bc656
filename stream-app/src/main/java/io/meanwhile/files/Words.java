package io.meanwhile.files;

import java.text.Normalizer;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words as people type them. What is not recognised is left for the message reader to refuse. */
final class Words {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern DURATION = Pattern.compile("(?i)PT?\\d.*");
  private static final Map<String, String> KEYWORDS = new HashMap<>();

  static {
    String words =
        "call put averagePrice digital averageStrike arithmetic geometric day businessDay week"
            + " month fast preint-qmc qmc preint-mc mc";
    for (String word : words.split(" ", -1)) {
      KEYWORDS.put(key(word), word);
    }
    // "Daily" is left out: desks use it for both day and businessDay.
    KEYWORDS.putAll(
        Map.of(
            "c",
            "call",
            "p",
            "put",
            "businessdays",
            "businessDay",
            "weekly",
            "week",
            "monthly",
            "month"));
  }

  private Words() {}

  /** Only the letters and digits, in lower case. */
  static String key(String text) {
    return PUNCTUATION.matcher(plain(text)).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Trimmed, with full-width characters and no-break spaces as their ASCII forms. */
  static String plain(String text) {
    return Normalizer.normalize(trim(text), Normalizer.Form.NFKC);
  }

  /** Without the spaces and unseen padding at its ends. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || "\0\u001A\u200B\uFEFF".indexOf(c) >= 0;
  }

  static String keyword(String text) {
    return DURATION.matcher(text).matches()
        ? text.toUpperCase(Locale.ROOT)
        : KEYWORDS.getOrDefault(key(text), text);
  }

  /** Calendars of places have four capitals; the others, such as Sat/Sun, stay as written. */
  static String calendar(String text) {
    return Arrays.stream(text.split("\\+", -1))
        .map(String::strip)
        .map(name -> name.length() == 4 ? name.toUpperCase(Locale.ROOT) : name)
        .collect(Collectors.joining("+"));
  }

  static String zone(String text) {
    Set<String> zones = ZoneId.getAvailableZoneIds();
    if (zones.contains(text)) {
      return text;
    }
    String name = text.replace(' ', '_');
    return zones.stream().filter(name::equalsIgnoreCase).findAny().orElse(text);
  }

  /** Text as a message shows it. */
  static String quote(String text) {
    return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
  }
}
