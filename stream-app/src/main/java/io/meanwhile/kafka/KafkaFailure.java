package io.meanwhile.kafka;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/**
 * A failure of Kafka's, in an operator's words and without secrets.
 *
 * @param lasting whether trying again is pointless
 */
public record KafkaFailure(String message, boolean lasting) {
  public static final String SILENCE = "Kafka has not answered lately";

  public static KafkaFailure of(KafkaException failure, Cluster cluster) {
    Predicate<Class<?>> has = kind -> hasCause(failure, kind);
    String details = cluster.withoutSecrets(details(failure));
    if (failure instanceof DiagnosedException diagnosed) {
      return new KafkaFailure(details, diagnosed.isLasting());
    }
    String servers = cluster.servers();
    if (has.test(AuthenticationException.class)) {
      return new KafkaFailure(
          "cannot sign in to Kafka at %s; check the credentials and certificates in --kafka-config (%s)"
              .formatted(servers, details),
          true);
    }
    if (has.test(AuthorizationException.class)) {
      return new KafkaFailure(
          "Kafka at %s denies a permission that is needed (%s)".formatted(servers, details), true);
    }
    // A name may yet appear, as when containers start together.
    if (details.contains("No resolvable bootstrap urls") || isTimeout(failure)) {
      return new KafkaFailure(
          "cannot reach Kafka at %s (check --bootstrap-servers, that the broker is running, and security.protocol in --kafka-config)"
              .formatted(servers),
          false);
    }
    if (has.test(Cluster.BadSettings.class)) {
      boolean lacksClass =
          has.test(ClassNotFoundException.class)
              || details.contains("No LoginModule found")
              || details.contains("could not be found");
      return new KafkaFailure(
          lacksClass
              ? details + " (if that class is a plugin's, put its jar in the plugins folder)"
              : details,
          true);
    }
    if (has.test(CommitFailedException.class)) {
      return new KafkaFailure(
          "the group gave this instance's partitions away while it was paused or cut off", false);
    }
    return new KafkaFailure(details, has.test(UnsupportedVersionException.class));
  }

  public static boolean isTimeout(Throwable failure) {
    return hasCause(failure, TimeoutException.class);
  }

  static boolean isAbortedTransaction(Throwable failure) {
    return hasCause(failure, ProducerFencedException.class)
        || hasCause(failure, InvalidProducerEpochException.class)
        || hasCause(failure, InvalidTxnStateException.class);
  }

  /** The messages of a failure and its causes. They may quote a secret. */
  public static String details(Throwable failure) {
    return causes(failure)
        .map(Throwable::getMessage)
        .filter(Objects::nonNull)
        .distinct()
        .collect(Collectors.joining(": "));
  }

  private static boolean hasCause(Throwable failure, Class<?> kind) {
    return causes(failure).anyMatch(kind::isInstance);
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }

  /** Without the cause, whose message may quote a secret. */
  public IOException exception() {
    return new IOException(message);
  }
}
