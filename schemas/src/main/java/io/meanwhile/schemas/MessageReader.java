package io.meanwhile.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads messages strictly: whatever is unknown, repeated, out of range or contradictory throws a
 * {@link RefusedException} that names the field, its value and what is wanted. Thread-safe.
 */
public final class MessageReader {
  /** The largest message. */
  public static final int MAX_BYTES = 1 << 20;

  /** The deepest nesting in a message. */
  public static final int MAX_DEPTH = 32;

  /** Lets no unknown field through but {@code meta}. */
  public static final MessageReader STRICT = new MessageReader(Set.of());

  private static final Duration MAX_LEAD = Duration.ofHours(1);
  private static final List<String> EVENTS = List.of("contract", "tick", "fixing", "remove");

  private final Set<String> ignored;

  private MessageReader(Set<String> ignored) {
    this.ignored = ignored;
  }

  /** Lets unknown fields with these names through, at any level. */
  public static MessageReader ignoring(Collection<String> fieldNames) {
    return new MessageReader(Set.copyOf(fieldNames));
  }

  /** The names of the unknown fields that are let through. */
  public Set<String> ignored() {
    return ignored;
  }

  /** Parses a message within the limits on size and depth, and checks nothing else. */
  public static JsonNode tree(String json) {
    return StrictJson.parse(json, "");
  }

  /** A record of the contracts topic. */
  public Contract contract(@Nullable String key, byte[] value) {
    Field json = root(value, "contract");
    Contract contract = booked(json);
    checkKey(key, json.get("id"));
    return contract;
  }

  /** A record of the ticks topic, whose timestamp stands in for a missing time. */
  public Tick tick(@Nullable String key, byte[] value, @Nullable Instant recordTimestamp) {
    Field json = root(value, "tick");
    Tick tick = readTick(json, recordTimestamp);
    checkKey(key, json.get("underlying"));
    if (recordTimestamp != null && tick.time().isAfter(recordTimestamp.plus(MAX_LEAD))) {
      throw json.get("time")
          .want("a time at most an hour ahead of the record's timestamp, " + recordTimestamp);
    }
    return tick;
  }

  /** A record of the fixings topic. The key may spell the same instant another way. */
  public Fixing fixing(@Nullable String key, byte[] value) {
    Fixing fixing = readFixing(root(value, "fixing"));
    String prefix = fixing.underlying() + "@";
    if (key != null
        && !(key.startsWith(prefix)
            && fixing.time().equals(TimeReader.parse(key.substring(prefix.length()))))) {
      throw wrongKey(key, "underlying@time", fixing.key());
    }
    return fixing;
  }

  /** A line of an events file, in which a tick needs its time. */
  public Event event(String json) {
    return readEvent(root(json, ""), null);
  }

  /** A line of an events file, with the time for a tick that has none. */
  public Event event(String json, Instant defaultTickTime) {
    return readEvent(root(json, ""), defaultTickTime);
  }

  public Request request(String json) {
    return RequestReader.read(root(json, ""));
  }

  /** The {@code accuracy} object of a request, by itself. */
  public AccuracyOptions accuracy(String json) {
    return AccuracyReader.read(root(json, "accuracy"));
  }

  /** A record of the prices topic. */
  public static Snapshot snapshot(byte[] value) {
    return SnapshotReader.read(STRICT.root(value, "snapshot"));
  }

  /** The contract id of a refused request, or the empty string if none can be read. */
  public static String contractIdOf(String request) {
    try {
      return STRICT.root(request, "").get("contract").get("id").name();
    } catch (RefusedException e) {
      return "";
    }
  }

  private Field root(byte[] value, String path) {
    return new Field(path, StrictJson.parse(value, path), ignored);
  }

  private Field root(String value, String path) {
    return new Field(path, StrictJson.parse(value, path), ignored);
  }

  private static Event readEvent(Field json, @Nullable Instant defaultTickTime) {
    json.allow(EVENTS.toArray(String[]::new));
    List<String> kinds = EVENTS.stream().filter(kind -> json.get(kind).isPresent()).toList();
    if (kinds.size() != 1) {
      throw json.want("exactly one of: " + String.join(", ", EVENTS));
    }
    Field body = json.get(kinds.get(0));
    return switch (kinds.get(0)) {
      case "contract" -> booked(body);
      case "tick" -> readTick(body, defaultTickTime);
      case "fixing" -> readFixing(body);
      default -> new Remove(body.name());
    };
  }

  private static Contract booked(Field json) {
    Contract contract = ContractReader.read(json);
    if (contract.id().isEmpty()) {
      throw json.get("id").want("the contract's id");
    }
    if (contract.underlying().isEmpty()) {
      throw json.get("underlying").want("the name that its ticks carry");
    }
    return contract;
  }

  private static Tick readTick(Field json, @Nullable Instant defaultTime) {
    json.allow("underlying", "time", "spot", "volatility", "rate", "dividendYield");
    Field time = json.get("time");
    return new Tick(
        json.get("underlying").name(),
        defaultTime == null || time.isPresent() ? TimeReader.instant(time) : defaultTime,
        json.get("spot").optional(Field::positive),
        json.get("volatility").optional(ParameterReader::volatility),
        json.get("rate").optional(ParameterReader::rate),
        json.get("dividendYield").optional(ParameterReader::rate));
  }

  private static Fixing readFixing(Field json) {
    json.allow("underlying", "time", "value");
    return new Fixing(
        json.get("underlying").name(),
        TimeReader.dated(json.get("time")),
        json.get("value").number());
  }

  private static void checkKey(@Nullable String key, Field id) {
    if (key != null && !key.equals(id.name())) {
      throw wrongKey(key, id.path(), id.name());
    }
  }

  private static RefusedException wrongKey(String key, String what, String wanted) {
    return new Field("key", JsonNodeFactory.instance.textNode(key), Set.of())
        .want("the record's key to be its " + what + ", \"" + wanted + "\"");
  }
}
