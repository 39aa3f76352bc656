package io.meanwhile.schemas;

import org.jspecify.annotations.Nullable;

/**
 * A Kafka record that was refused, and where it came from.
 *
 * @param value the original value as text; null for a tombstone
 */
public record Rejection(
    Problem problem, String topic, int partition, long offset, @Nullable String value) {}
