package io.meanwhile.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meanwhile.schemas.MessageReader;
import java.time.Instant;
import java.util.List;

/** The messages that users write, each with its reader and its schema. */
public enum Input {
  CONTRACT,
  TICK,
  FIXING,
  EVENT,
  REQUEST;

  private static final Instant NOW = Instant.parse("2026-02-01T00:00:00Z");

  MessageSchema schema() {
    return MessageSchema.valueOf(name());
  }

  /** Valid messages that between them use every field and form. */
  public List<String> samples() {
    return Samples.rows("/formats/accepted.tsv").stream()
        .filter(row -> row.key().equalsIgnoreCase(name()))
        .map(Samples.Row::value)
        .toList();
  }

  Object read(byte[] message) {
    MessageReader reader = MessageReader.STRICT;
    return switch (this) {
      case CONTRACT -> reader.contract(null, message);
      case TICK -> reader.tick(null, message, NOW);
      case FIXING -> reader.fixing(null, message);
      case EVENT -> reader.event(new String(message, UTF_8), NOW);
      case REQUEST -> reader.request(new String(message, UTF_8));
    };
  }
}
