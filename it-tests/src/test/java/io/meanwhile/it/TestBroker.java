package io.meanwhile.it;

import io.meanwhile.kafka.EmbeddedBroker;
import java.io.IOException;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/**
 * A real broker: in a container when Docker answers, else embedded. {@code -Dbroker=embedded} takes
 * the embedded one without asking Docker.
 */
record TestBroker(String address, Stop stop) {
  interface Stop {
    void run() throws IOException;
  }

  static TestBroker start() throws IOException {
    if (!"embedded".equals(System.getProperty("broker"))
        && DockerClientFactory.instance().isDockerAvailable()) {
      KafkaContainer container = new KafkaContainer("apache/kafka:4.1.0");
      container.start();
      return new TestBroker(container.getBootstrapServers(), container::stop);
    }
    EmbeddedBroker embedded = EmbeddedBroker.startTemporary(0);
    return new TestBroker(embedded.address(), embedded::close);
  }
}
