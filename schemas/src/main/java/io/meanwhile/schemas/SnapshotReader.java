package io.meanwhile.schemas;

import java.util.List;
import java.util.function.Function;

/** Reads a published snapshot. Unknown fields pass, so that a newer service may add some. */
final class SnapshotReader {
  private SnapshotReader() {}

  static Snapshot read(Field json) {
    return new Snapshot(
        json.get("contract").orElse("", Field::name),
        json.get("underlying").orElse("", Field::name),
        json.get("distribution").optional(f -> f.text("an id")),
        json.get("marketTime").optional(TimeReader::instant),
        json.get("valuationTime").optional(TimeReader::instant),
        json.get("spot").optional(Field::positive),
        json.get("status").choice(Status.class),
        json.get("price").isPresent() ? figures(json) : null,
        json.get("accrued")
            .optional(f -> new Accrued(f.get("count").number(), f.get("average").number())),
        json.get("provisionalFixings").orElse(List.of(), f -> all(f, TimeReader::any)),
        json.get("problem")
            .optional(
                f -> new Problem(f.get("field").text("text"), f.get("message").text("text"))));
  }

  private static Snapshot.Figures figures(Field json) {
    return new Snapshot.Figures(
        new Sampling(
            json.get("method").name(),
            (int) json.get("points").whole(0, Integer.MAX_VALUE),
            (int) json.get("shifts").whole(0, Integer.MAX_VALUE),
            json.get("confidence").number()),
        figure(json.get("price")),
        json.get("cdf").optional(SnapshotReader::figure),
        json.get("pdf").optional(SnapshotReader::figure),
        json.get("greeks").optional(SnapshotReader::greeks),
        json.get("curve").optional(SnapshotReader::curve));
  }

  private static Snapshot.Greeks greeks(Field json) {
    return new Snapshot.Greeks(
        figure(json.get("delta")),
        figure(json.get("gamma")),
        figure(json.get("vega")),
        figure(json.get("theta")),
        figure(json.get("rho")));
  }

  private static Figure figure(Field json) {
    return new Figure(
        json.get("value").number(), json.get("error").number(), json.get("stdError").number());
  }

  private static DistributionCurve curve(Field json) {
    return new DistributionCurve(
        all(json.get("x"), Field::number),
        series(json.get("cdf")),
        json.get("pdf").optional(SnapshotReader::series));
  }

  private static DistributionCurve.Series series(Field json) {
    return new DistributionCurve.Series(
        all(json.get("value"), Field::number), all(json.get("error"), Field::number));
  }

  private static <T> List<T> all(Field json, Function<Field, T> reader) {
    return json.list(0, Integer.MAX_VALUE, "values").stream().map(reader).toList();
  }
}
