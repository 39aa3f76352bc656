package io.meanwhile.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalLong;

/** Writes messages as one line of UTF-8 JSON, without the line end. Never writes NaN. */
public final class MessageWriter {
  static final int SCHEMA_VERSION = 1;

  /** Escaping can make a character six bytes, and the rejection must still fit in a record. */
  private static final int MAX_REJECTED_CHARS = 128 * 1024;

  private MessageWriter() {}

  /** A snapshot holding a figure that is not finite is written as {@code unpriced}. */
  public static byte[] write(Snapshot snapshot) {
    return write(snapshot, OptionalLong.empty());
  }

  /** A request's result, with the line on which the request starts. */
  public static byte[] write(Snapshot snapshot, long line) {
    return write(snapshot, OptionalLong.of(line));
  }

  private static byte[] write(Snapshot snapshot, OptionalLong line) {
    try {
      return ResultJson.of(snapshot, line);
    } catch (JsonOutput.NotFinite e) {
      return ResultJson.of(unpriced(snapshot, e.field), line);
    }
  }

  /** Throws {@link IllegalArgumentException} if a figure is not finite. */
  public static byte[] write(Distribution distribution) {
    return ResultJson.of(distribution);
  }

  /** A very long original value is cut, and marked {@code truncated}. */
  public static byte[] write(Rejection rejection) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("schemaVersion", SCHEMA_VERSION);
    json.putObject("problem")
        .put("field", rejection.problem().field())
        .put("message", rejection.problem().message());
    json.put("topic", rejection.topic());
    json.put("partition", rejection.partition()).put("offset", rejection.offset());
    String value = rejection.value();
    if (value != null && value.length() > MAX_REJECTED_CHARS) {
      json.put("value", value.substring(0, MAX_REJECTED_CHARS)).put("truncated", true);
    } else {
      json.put("value", value);
    }
    return bytes(json);
  }

  /** The value of an event's Kafka record. A removal has none: it is a tombstone. */
  public static byte[] write(Contract contract) {
    return bytes(EventJson.of(contract));
  }

  public static byte[] write(Tick tick) {
    return bytes(EventJson.of(tick));
  }

  public static byte[] write(Fixing fixing) {
    return bytes(EventJson.of(fixing));
  }

  /** A line of an events file, such as <code>{"tick":{…}}</code>. */
  public static byte[] writeEvent(Event event) {
    return bytes(EventJson.wrapped(event));
  }

  /** The snapshot itself, or the unpriced one that would be written in its place. */
  public static Snapshot writable(Snapshot snapshot) {
    try {
      var unused = ResultJson.of(snapshot, OptionalLong.empty());
      return snapshot;
    } catch (JsonOutput.NotFinite e) {
      return unpriced(snapshot, e.field);
    }
  }

  private static Snapshot unpriced(Snapshot s, String field) {
    Problem problem = new Problem(field, "is not a finite number for these inputs");
    return new Snapshot(
        s.contract(),
        s.underlying(),
        s.distribution(),
        s.marketTime(),
        s.valuationTime(),
        s.spot(),
        Status.UNPRICED,
        null,
        null,
        List.of(),
        problem);
  }

  private static boolean isFinite(JsonNode json) {
    for (JsonNode child : json) {
      if (!isFinite(child)) {
        return false;
      }
    }
    return !json.isDouble() || Double.isFinite(json.doubleValue());
  }

  private static byte[] bytes(JsonNode json) {
    if (!isFinite(json)) {
      throw new IllegalArgumentException("a message holds a number that is not finite");
    }
    return CompactJson.bytes(json);
  }
}
