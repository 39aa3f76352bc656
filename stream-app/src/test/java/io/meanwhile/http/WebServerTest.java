package io.meanwhile.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.Socket;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class WebServerTest {
  private static final String TOKEN = "s3cret:with-colon";

  @Test
  void isLiveAtOnceAndReadyWhenTold() throws Exception {
    try (TestServer server = new TestServer(0, null)) {
      assertThat(server.get("/health/live").statusCode()).isEqualTo(200);
      assertThat(server.get("/health/ready").statusCode()).isEqualTo(503);
      assertThat(server.get("/health/ready").body()).contains("warming up");
      server.ready = true;
      assertThat(server.get("/health/ready").statusCode()).isEqualTo(200);
      assertThat(server.get("/health/readyish").statusCode()).isEqualTo(404);
      server.live = false;
      assertThat(server.get("/health/live").statusCode()).isEqualTo(503);
      assertThat(server.get("/metrics").body()).isEqualTo(server.metrics());
    }
  }

  @Test
  void aTakenPortNamesTheOption() throws Exception {
    try (TestServer server = new TestServer(0, null)) {
      assertThatThrownBy(() -> new TestServer(server.port(), null).close())
          .hasMessageContainingAll("--http-port", Integer.toString(server.port()));
    }
  }

  @Test
  void aTokenGuardsAllButTheHealthChecks() throws Exception {
    String basic = "Basic " + Base64.getEncoder().encodeToString(("me:" + TOKEN).getBytes(UTF_8));
    try (TestServer server = new TestServer(0, TOKEN)) {
      assertThat(server.get("/health/live").statusCode()).isEqualTo(200);
      for (String path : new String[] {"/", "/uplot.js", "/metrics", "/api/events", "/api/price"}) {
        assertThat(server.get(path).statusCode()).as(path).isEqualTo(401);
      }
      for (String wrong :
          new String[] {"Bearer", "Bearer s3cret", "Basic !", "Bearer " + TOKEN + "x"}) {
        assertThat(server.get("/metrics", "Authorization", wrong).statusCode())
            .as(wrong)
            .isEqualTo(401);
      }
      assertThat(server.get("/metrics", "Authorization", "Bearer " + TOKEN).statusCode())
          .isEqualTo(200);
      assertThat(server.get("/metrics", "Authorization", basic).statusCode()).isEqualTo(200);
    }
  }

  @Test
  void otherSitesAreRefusedOnLoopback() throws Exception {
    try (TestServer server = new TestServer(0, null)) {
      assertThat(statusLine(server, "/metrics", "Host: localhost:1234")).contains("200");
      assertThat(statusLine(server, "/metrics", "Host: [::1]")).contains("200");
      assertThat(statusLine(server, "/metrics", "Host: other.example")).contains("403");
      assertThat(statusLine(server, "/metrics", "Host: 127.0.0.1.other.example")).contains("403");
      assertThat(statusLine(server, "/health/live", "Host: other.example")).contains("200");
      assertThat(server.get("/metrics", "Origin", server.address()).statusCode()).isEqualTo(200);
      for (String origin : new String[] {"null", "http://other.example", "http://127.0.0.1:1"}) {
        assertThat(server.get("/metrics", "Origin", origin).statusCode()).as(origin).isEqualTo(403);
      }
    }
  }

  @Test
  void servesOnlyThePagesFilesUnderAStrictPolicy() throws Exception {
    try (TestServer server = new TestServer(0, null)) {
      var library = server.get("/uplot.js");
      assertThat(library.body()).contains("uPlot");
      assertThat(library.headers().firstValue("Content-Security-Policy").orElseThrow())
          .contains("default-src 'none'")
          .doesNotContain("unsafe");
      assertThat(server.get("/Dashboard.class").statusCode()).isEqualTo(404);
      assertThat(statusLine(server, "/../dashboard/main.js", "Host: localhost")).contains("404");
      assertThat(statusLine(server, "/%zz", "Host: localhost")).contains("404");
      assertThat(statusLine(server, "/api/events?contract=%zz", "Host: localhost")).contains("400");
      assertThat(server.get("/api/price").statusCode()).isEqualTo(405);
    }
  }

  /** The JDK's client would not send these. */
  private static String statusLine(TestServer server, String path, String header) throws Exception {
    try (Socket socket = server.open("GET " + path + " HTTP/1.1\r\n" + header + "\r\n\r\n")) {
      return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }
  }
}
