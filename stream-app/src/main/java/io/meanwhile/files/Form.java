package io.meanwhile.files;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a field holds, which decides the spellings that it may have in a file. */
enum Form {
  NAME("id", "underlying", "remove"),
  WORD("type", "payoff", "averaging", "every", "method"),
  CALENDAR("calendar"),
  ZONE("zone"),
  TIME_OF_DAY("fixingTime"),
  TIME("time", "times", "from", "to", "holidays", "expiry", "payment"),
  /** May have thousands, and is never a percentage. */
  AMOUNT(
      "strike",
      "spot",
      "value",
      "average",
      "count",
      "at",
      "points",
      "shifts",
      "seed",
      "maxSamples"),
  /** May have thousands or be a percentage. */
  WEIGHT("weights"),
  /** Too small to have thousands. */
  RATIO("years", "strikeMultiplier", "tolerance", "confidence"),
  /** A ratio, or a curve of them. */
  PARAMETER("volatility", "rate", "dividendYield"),
  /** Holds other fields. */
  GROUP(
      "contract",
      "schedule",
      "accrued",
      "market",
      "tick",
      "fixing",
      "fixings",
      "accuracy",
      "distribution");

  private static final Map<String, String> FIELDS = new HashMap<>();
  private static final Map<String, Form> FORMS = new HashMap<>();

  static {
    for (Form form : values()) {
      for (String field : form.fields.split(" ", -1)) {
        FIELDS.put(Words.key(field), field);
        FORMS.put(field, form);
      }
    }
  }

  private final String fields;

  Form(String... fields) {
    this.fields = String.join(" ", fields);
  }

  boolean hasThousands() {
    return this == AMOUNT || this == WEIGHT;
  }

  /** A time counts, since it may be in years. */
  boolean isNumeric() {
    return hasThousands() || this == RATIO || this == PARAMETER || this == TIME;
  }

  /** The field that a name means in any case and spacing, or null if there is none. */
  static @Nullable String field(String name) {
    return FIELDS.get(Words.key(name));
  }

  /** The form of a field within the object named {@code parent}. */
  static Form of(String parent, String field) {
    Form form = Objects.requireNonNull(FORMS.get(field), field);
    if (field.equals("value") && FORMS.get(parent) == PARAMETER) {
      return PARAMETER;
    }
    return form == TIME && parent.equals("distribution") ? AMOUNT : form;
  }
}
