package io.meanwhile.schemas;

/**
 * An observed price of an underlying.
 *
 * @param underlying empty in a request that names none
 * @param time a {@link Time.Day} or a {@link Time.At}, never years
 */
public record Fixing(String underlying, Time time, double value) implements Event {
  /** The Kafka key, under which a later fixing corrects an earlier one. */
  public String key() {
    return underlying + "@" + time;
  }
}
