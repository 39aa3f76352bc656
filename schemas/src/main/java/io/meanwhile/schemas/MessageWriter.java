package io.meanwhile.schemas;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes messages as one line of UTF-8 JSON, without the line end. Never writes NaN. */
public final class MessageWriter {
  private static final int SCHEMA_VERSION = 1;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** Escaping can make a character six bytes, and the rejection must still fit in a record. */
  private static final int MAX_REJECTED_CHARS = 128 * 1024;

  private MessageWriter() {}

  /** A snapshot holding a figure that is not finite is written as {@code unpriced}. */
  public static byte[] write(Snapshot snapshot) {
    return bytes(tree(snapshot));
  }

  /** The snapshot itself, or the unpriced one that would be written in its place. */
  public static Snapshot writable(Snapshot snapshot) {
    JsonNode json = tree(snapshot);
    boolean kept = json.path("status").asText().equals(snapshot.status().label());
    return kept ? snapshot : MessageReader.snapshot(bytes(json));
  }

  /** A request's result, with the line on which the request starts. */
  public static byte[] write(Snapshot snapshot, long line) {
    return bytes(tree(snapshot).put("line", line));
  }

  /** Throws {@link IllegalArgumentException} if a figure is not finite. */
  public static byte[] write(Distribution distribution) {
    ObjectNode json = versioned().put("distribution", distribution.id());
    putName(json, "underlying", distribution.underlying());
    putTimes(json, distribution.marketTime(), distribution.valuationTime());
    json.put("spot", distribution.spot()).put("status", distribution.status().label());
    putSampling(json, distribution.sampling());
    putFigure(json, "mean", distribution.mean());
    ArrayNode quantiles = json.putArray("quantiles");
    for (Distribution.Quantile quantile : distribution.quantiles()) {
      fill(quantiles.addObject().put("probability", quantile.probability()), quantile.figure());
    }
    fill(json, distribution.curve());
    if (!isFinite(json)) {
      throw new IllegalArgumentException(
          "distribution " + distribution.id() + " holds a figure that is not finite");
    }
    return bytes(json);
  }

  /** A very long original value is cut, and marked {@code truncated}. */
  public static byte[] write(Rejection rejection) {
    ObjectNode json = versioned();
    putProblem(json, rejection.problem());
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

  private static ObjectNode tree(Snapshot snapshot) {
    ObjectNode json = versioned();
    putName(json, "contract", snapshot.contract());
    putName(json, "underlying", snapshot.underlying());
    putName(json, "distribution", snapshot.distribution());
    putTimes(json, snapshot.marketTime(), snapshot.valuationTime());
    if (snapshot.spot() != null && Double.isFinite(snapshot.spot())) {
      json.put("spot", snapshot.spot());
    }
    ObjectNode body = MAPPER.createObjectNode().put("status", snapshot.status().label());
    if (snapshot.figures() != null) {
      putFigures(body, snapshot.figures());
    }
    Accrued accrued = snapshot.accrued();
    if (accrued != null) {
      body.set("accrued", EventJson.of(accrued));
    }
    if (!snapshot.provisionalFixings().isEmpty()) {
      ArrayNode times = body.putArray("provisionalFixings");
      snapshot.provisionalFixings().forEach(time -> times.add(EventJson.of(time)));
    }
    if (snapshot.problem() != null) {
      putProblem(body, snapshot.problem());
    }
    for (Map.Entry<String, JsonNode> field : body.properties()) {
      if (!isFinite(field.getValue())) {
        json.put("status", Status.UNPRICED.label());
        putProblem(json, new Problem(field.getKey(), "is not a finite number for these inputs"));
        return json;
      }
    }
    return json.setAll(body);
  }

  private static void putFigures(ObjectNode json, Snapshot.Figures figures) {
    putSampling(json, figures.sampling());
    putFigure(json, "price", figures.price());
    putFigure(json, "cdf", figures.cdf());
    putFigure(json, "pdf", figures.pdf());
    Snapshot.Greeks greeks = figures.greeks();
    if (greeks != null) {
      ObjectNode group = json.putObject("greeks");
      putFigure(group, "delta", greeks.delta());
      putFigure(group, "gamma", greeks.gamma());
      putFigure(group, "vega", greeks.vega());
      putFigure(group, "theta", greeks.theta());
      putFigure(group, "rho", greeks.rho());
    }
    if (figures.curve() != null) {
      fill(json.putObject("curve"), figures.curve());
    }
  }

  private static ObjectNode versioned() {
    return MAPPER.createObjectNode().put("schemaVersion", SCHEMA_VERSION);
  }

  private static void putName(ObjectNode json, String field, @Nullable String name) {
    if (name != null && !name.isEmpty()) {
      json.put(field, name);
    }
  }

  private static void putTimes(
      ObjectNode json, @Nullable Instant market, @Nullable Instant valuation) {
    if (market != null) {
      json.put("marketTime", market.toString());
    }
    if (valuation != null) {
      json.put("valuationTime", valuation.toString());
    }
  }

  private static void putSampling(ObjectNode json, Sampling sampling) {
    json.put("method", sampling.method()).put("points", sampling.points());
    json.put("shifts", sampling.shifts()).put("confidence", sampling.confidence());
  }

  private static void putProblem(ObjectNode json, Problem problem) {
    json.putObject("problem").put("field", problem.field()).put("message", problem.message());
  }

  private static void putFigure(ObjectNode json, String field, @Nullable Figure figure) {
    if (figure != null) {
      fill(json.putObject(field), figure);
    }
  }

  private static void fill(ObjectNode json, Figure figure) {
    // Adding zero turns -0.0 into 0.0.
    json.put("value", figure.value() + 0.0);
    json.put("error", figure.error()).put("stdError", figure.stdError());
  }

  private static void fill(ObjectNode json, DistributionCurve curve) {
    json.set("x", EventJson.numbers(curve.x()));
    fill(json.putObject("cdf"), curve.cdf());
    if (curve.pdf() != null) {
      fill(json.putObject("pdf"), curve.pdf());
    }
  }

  private static void fill(ObjectNode json, DistributionCurve.Series series) {
    json.set("value", EventJson.numbers(series.value()));
    json.set("error", EventJson.numbers(series.error()));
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
    try {
      return MAPPER.writeValueAsBytes(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
