package io.meanwhile.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class HealthServerTest {
  @Test
  void isLiveAtOnceAndReadyWhenTold() throws Exception {
    AtomicBoolean ready = new AtomicBoolean();
    try (HealthServer server = new HealthServer(0, ready::get)) {
      assertThat(status(server, "/health/live")).isEqualTo(200);
      assertThat(status(server, "/health/ready")).isEqualTo(503);
      ready.set(true);
      assertThat(status(server, "/health/ready")).isEqualTo(200);
      assertThat(status(server, "/health/readyish")).isEqualTo(404);
    }
  }

  @Test
  void aTakenPortNamesTheOption() throws Exception {
    try (HealthServer server = new HealthServer(0, () -> true)) {
      int port = URI.create(server.address()).getPort();

      assertThatThrownBy(() -> new HealthServer(port, () -> true).close())
          .hasMessageContainingAll("--http-port", Integer.toString(port));
    }
  }

  private static int status(HealthServer server, String path) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(server.address() + path)).build();
    return HttpClient.newHttpClient().send(request, BodyHandlers.discarding()).statusCode();
  }
}
