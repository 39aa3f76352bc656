package io.meanwhile.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Damages valid messages at random. {@code -Dfuzz.seed} and {@code -Dfuzz.rounds} search further
 * than the build does.
 */
public final class Mutator {
  public static final int ROUNDS = Integer.getInteger("fuzz.rounds", 3000);

  private static final List<String> NUMBERS =
      words(
          "0 -0.0 1 -1 2 0.5 5 20 200 200.001 10000 10001 1e-7 4.9e-324 1e-400 1e308 -1e308 1e999"
              + " 1e9999999999 2147483647 2147483648 9223372036854775808 1768230245 1768230245120"
              + " 1768230245120.5 253402300799999 1768230245120000 "
              + "9".repeat(400)
              + " 0."
              + "1".repeat(2000));
  private static final List<String> TIMES =
      texts(
          "0000-01-01 1949-12-31 2024-02-29 2026-02-29 2026-01-03 2099-12-31 9999-12-31 +10000-01-01"
              + " 2026-03-08T02:30:00-05:00 2026-01-12t15:04z 2026-01-12T15:04:05.Z"
              + " 2026-01-12T15:04:05.123456789+01:02:03 2026-01-12T15:04:05+0100 2026-01-12T24:00Z"
              + " 2016-12-31T23:59:60Z 0000-01-01T00:00:00Z 0000-01-01T00:00:00+18:00"
              + " 9999-12-31T23:59:59.999Z 9999-12-31T23:00:00-18:00");
  private static final List<String> WORDS =
      texts(
          "day businessDay week month P0D P1D p1y -P-1D P1M-31D P200Y P2147483647D P999999999Y"
              + " PT0S PT0.001S PT0,5S PT1H P1DT1H PT9223372036854775807S NYSE NYSE+ NoHolidays"
              + " Fri/Sat UTC Z -18:00 +18:00 Pacific/Apia 00:00 23:59:59.999999999 24:00 call digital"
              + " averageStrike geometric mc converged unpriced 20% -0% .5% 600% 1e2% % NaN A@B"
              + " \\u0000 \\ud800 A\\udc00 \\ud83d\\ude00 \\u00a0 \\u2003 \\ufffd "
              + "x".repeat(257));
  private static final List<String> SHAPES = words("null true \"\" [] {} [null] [[]] [{}] [0,0]");
  private static final List<String> ANY =
      Stream.of(NUMBERS, TIMES, WORDS, SHAPES).flatMap(List::stream).toList();
  private static final List<String> SYNTAX =
      List.of("{", "}", "[", "]", "\"", "\\", ",", ":", "\n", "\r", " ", "\0", "-", "e", "\uFEFF");

  private final Random random = new Random(Long.getLong("fuzz.seed", 1));
  private final List<String> samples;

  public Mutator(List<String> samples) {
    this.samples = samples;
  }

  /** Mostly well-formed JSON with odd contents, which reaches furthest into a reader. */
  public byte[] next() {
    return switch (random.nextInt(20)) {
      case 0 -> noise(random.nextInt(64));
      case 1, 2, 3, 4 -> damage(pick(samples).getBytes(UTF_8));
      default -> rewrite(pick(samples)).getBytes(UTF_8);
    };
  }

  /** Cuts, repeats and inserts bytes. */
  public byte[] damage(byte[] bytes) {
    int from = random.nextInt(bytes.length + 1);
    int to = Math.min(bytes.length, from + random.nextInt(random.nextBoolean() ? 2 : 200));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, from);
    switch (random.nextInt(4)) {
      case 0 -> out.writeBytes(noise(1 + random.nextInt(3)));
      case 1 -> out.writeBytes(pick(SYNTAX).getBytes(UTF_8));
      case 2 -> {
        out.write(bytes, from, to - from);
        out.write(bytes, from, to - from);
      }
      default -> {}
    }
    out.write(bytes, to, bytes.length - to);
    return random.nextBoolean() ? out.toByteArray() : damage(out.toByteArray());
  }

  private String rewrite(String sample) {
    JsonNode message = Samples.json(sample);
    do {
      JsonNode container = pick(containers(message));
      if (container instanceof ObjectNode object) {
        rewrite(object);
      } else {
        rewrite((ArrayNode) container);
      }
    } while (random.nextInt(5) < 2);
    return message.toString();
  }

  private void rewrite(ObjectNode object) {
    // Another sample's fields bring in what this one lacks.
    JsonNode source =
        random.nextInt(4) > 0 ? object : pick(containers(Samples.json(pick(samples))));
    if (source.properties().isEmpty()) {
      return;
    }
    var field = pick(List.copyOf(source.properties()));
    if (!source.equals(object)) {
      object.set(field.getKey(), field.getValue());
    } else if (random.nextInt(8) == 0) {
      object.remove(field.getKey());
    } else {
      object.set(field.getKey(), replacementFor(field.getValue()));
    }
  }

  private void rewrite(ArrayNode array) {
    int index = random.nextInt(array.size() + 1);
    if (index == array.size()) {
      array.add(array.isEmpty() ? replacementFor(array) : array.get(0).deepCopy());
    } else {
      array.set(index, replacementFor(array.get(index)));
    }
  }

  private JsonNode replacementFor(JsonNode value) {
    List<String> alike = value.isNumber() ? NUMBERS : value.asText().contains("-") ? TIMES : WORDS;
    String raw = pick(value.isContainerNode() || random.nextInt(4) == 0 ? ANY : alike);
    return JsonNodeFactory.instance.rawValueNode(new RawValue(raw));
  }

  private static List<JsonNode> containers(JsonNode json) {
    List<JsonNode> found = new ArrayList<>();
    if (json.isContainerNode()) {
      found.add(json);
      json.forEach(child -> found.addAll(containers(child)));
    }
    return found;
  }

  private byte[] noise(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> words(String spaced) {
    return List.of(spaced.split(" "));
  }

  private static List<String> texts(String spaced) {
    return words(spaced).stream().map(word -> '"' + word + '"').toList();
  }
}
