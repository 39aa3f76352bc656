package io.meanwhile.schemas;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Writes one snapshot or distribution, token by token: these are most of what the service does. */
final class ResultJson {
  /** A number was NaN or infinite. */
  static final class NotFinite extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** The message's own field that holds it. */
    final String field;

    NotFinite(String field) {
      super(field + " holds a number that is not finite");
      this.field = field;
    }
  }

  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
  private static final SerializedString VALUE = new SerializedString("value");
  private static final SerializedString ERROR = new SerializedString("error");
  private static final SerializedString STD_ERROR = new SerializedString("stdError");

  /**
   * A tick's snapshots all have the same two times, and formatting one costs as much as a price.
   */
  private record Times(
      @Nullable Instant market,
      @Nullable Instant valuation,
      String marketText,
      String valuationText) {}

  private static volatile Times lastTimes = new Times(null, null, "", "");

  private final ByteArrayBuilder bytes = new ByteArrayBuilder(1200);
  private final JsonGenerator json;

  private ResultJson() throws IOException {
    json = FACTORY.createGenerator(bytes);
    json.writeStartObject();
    json.writeNumberField("schemaVersion", MessageWriter.SCHEMA_VERSION);
  }

  static byte[] of(Snapshot snapshot, OptionalLong line) {
    try {
      ResultJson out = new ResultJson();
      out.snapshot(snapshot);
      if (line.isPresent()) {
        out.json.writeNumberField("line", line.getAsLong());
      }
      return out.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] of(Distribution distribution) {
    try {
      ResultJson out = new ResultJson();
      out.distribution(distribution);
      return out.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] end() throws IOException {
    json.writeEndObject();
    json.close();
    return bytes.toByteArray();
  }

  private void snapshot(Snapshot snapshot) throws IOException {
    name("contract", snapshot.contract());
    name("underlying", snapshot.underlying());
    name("distribution", snapshot.distribution());
    times(snapshot.marketTime(), snapshot.valuationTime());
    if (snapshot.spot() != null && Double.isFinite(snapshot.spot())) {
      number("spot", snapshot.spot());
    }
    json.writeStringField("status", snapshot.status().label());
    if (snapshot.figures() != null) {
      figures(snapshot.figures());
    }
    if (snapshot.accrued() != null) {
      accrued(snapshot.accrued());
    }
    if (!snapshot.provisionalFixings().isEmpty()) {
      json.writeArrayFieldStart("provisionalFixings");
      for (Time time : snapshot.provisionalFixings()) {
        json.writeString(time.toString());
      }
      json.writeEndArray();
    }
    if (snapshot.problem() != null) {
      json.writeObjectFieldStart("problem");
      json.writeStringField("field", snapshot.problem().field());
      json.writeStringField("message", snapshot.problem().message());
      json.writeEndObject();
    }
  }

  private void figures(Snapshot.Figures figures) throws IOException {
    sampling(figures.sampling());
    figure("price", figures.price());
    figure("cdf", figures.cdf());
    figure("pdf", figures.pdf());
    Snapshot.Greeks greeks = figures.greeks();
    if (greeks != null) {
      json.writeObjectFieldStart("greeks");
      figure("delta", greeks.delta());
      figure("gamma", greeks.gamma());
      figure("vega", greeks.vega());
      figure("theta", greeks.theta());
      figure("rho", greeks.rho());
      json.writeEndObject();
    }
    if (figures.curve() != null) {
      json.writeObjectFieldStart("curve");
      curve(figures.curve());
      json.writeEndObject();
    }
  }

  private void accrued(Accrued accrued) throws IOException {
    json.writeObjectFieldStart("accrued");
    long whole = (long) accrued.count();
    if ((double) whole == accrued.count()) {
      json.writeNumberField("count", whole);
    } else {
      number("count", accrued.count());
    }
    number("average", accrued.average());
    json.writeEndObject();
  }

  private void distribution(Distribution distribution) throws IOException {
    json.writeStringField("distribution", distribution.id());
    name("underlying", distribution.underlying());
    times(distribution.marketTime(), distribution.valuationTime());
    number("spot", distribution.spot());
    json.writeStringField("status", distribution.status().label());
    sampling(distribution.sampling());
    figure("mean", distribution.mean());
    json.writeArrayFieldStart("quantiles");
    for (Distribution.Quantile quantile : distribution.quantiles()) {
      json.writeStartObject();
      number("probability", quantile.probability());
      parts(quantile.figure());
      json.writeEndObject();
    }
    json.writeEndArray();
    curve(distribution.curve());
  }

  private void curve(DistributionCurve curve) throws IOException {
    numbers("x", curve.x());
    series("cdf", curve.cdf());
    series("pdf", curve.pdf());
  }

  private void series(String field, DistributionCurve.@Nullable Series series) throws IOException {
    if (series != null) {
      json.writeObjectFieldStart(field);
      numbers("value", series.value());
      numbers("error", series.error());
      json.writeEndObject();
    }
  }

  private void name(String field, @Nullable String name) throws IOException {
    if (name != null && !name.isEmpty()) {
      json.writeStringField(field, name);
    }
  }

  private void times(@Nullable Instant market, @Nullable Instant valuation) throws IOException {
    Times times = lastTimes;
    if (!Objects.equals(market, times.market) || !Objects.equals(valuation, times.valuation)) {
      times =
          new Times(
              market, valuation, Objects.toString(market, ""), Objects.toString(valuation, ""));
      lastTimes = times;
    }
    name("marketTime", times.marketText);
    name("valuationTime", times.valuationText);
  }

  private void sampling(Sampling sampling) throws IOException {
    json.writeStringField("method", sampling.method());
    json.writeNumberField("points", sampling.points());
    json.writeNumberField("shifts", sampling.shifts());
    number("confidence", sampling.confidence());
  }

  private void figure(String field, @Nullable Figure figure) throws IOException {
    if (figure != null) {
      json.writeObjectFieldStart(field);
      parts(figure);
      json.writeEndObject();
    }
  }

  private void parts(Figure figure) throws IOException {
    json.writeFieldName(VALUE);
    // Adding zero turns -0.0 into 0.0.
    number(figure.value() + 0.0);
    json.writeFieldName(ERROR);
    number(figure.error());
    json.writeFieldName(STD_ERROR);
    number(figure.stdError());
  }

  private void numbers(String field, List<Double> values) throws IOException {
    json.writeArrayFieldStart(field);
    for (double value : values) {
      number(value);
    }
    json.writeEndArray();
  }

  private void number(String field, double value) throws IOException {
    json.writeFieldName(field);
    number(value);
  }

  private void number(double value) throws IOException {
    if (!Double.isFinite(value)) {
      JsonStreamContext place = json.getOutputContext();
      while (!place.getParent().inRoot()) {
        place = place.getParent();
      }
      throw new NotFinite(place.getCurrentName());
    }
    json.writeNumber(value);
  }
}
