package io.meanwhile.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Reads the messages that are kept as resources. */
final class Samples {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** A line of a tab-separated file. What is empty there is null here. */
  record Row(String key, String value) {
    byte[] bytes() {
      return value.getBytes(UTF_8);
    }
  }

  private Samples() {}

  static String text(String resource) {
    try (InputStream in = Samples.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Row> rows(String resource) {
    return text(resource)
        .lines()
        .map(line -> line.split("\t", 2))
        .map(cells -> new Row(nullIfEmpty(cells[0]), nullIfEmpty(cells[1])))
        .toList();
  }

  static JsonNode json(String text) {
    return json(text.getBytes(UTF_8));
  }

  static JsonNode json(byte[] bytes) {
    try {
      return MAPPER.readTree(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String nullIfEmpty(String cell) {
    return cell.isEmpty() ? null : cell;
  }
}
