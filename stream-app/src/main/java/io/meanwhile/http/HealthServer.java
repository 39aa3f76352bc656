package io.meanwhile.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;

/** Answers {@code /health/live} and {@code /health/ready} on loopback. */
public final class HealthServer implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final HttpServer server;
  private final BooleanSupplier ready;
  // Requests are read on these threads, so one stalled client does not hold up a probe.
  private final ExecutorService handlers = Executors.newFixedThreadPool(4);

  /** Starts listening. Port 0 takes a free one. */
  public HealthServer(int port, BooleanSupplier ready) throws IOException {
    this.ready = ready;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port), 0);
    } catch (BindException e) {
      throw new IOException(
          "cannot listen on HTTP port %d (%s): choose another with --http-port"
              .formatted(port, e.getMessage()),
          e);
    }
    server.createContext("/", this::answer);
    server.setExecutor(handlers);
    server.start();
  }

  /** The root URL, without a final slash. */
  public String address() {
    return "http://" + HOST + ":" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
    handlers.shutdownNow();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      if (path.equals("/health/live")) {
        reply(exchange, 200, "live");
      } else if (!path.equals("/health/ready")) {
        reply(exchange, 404, "not found: try /health/live or /health/ready");
      } else if (ready.getAsBoolean()) {
        reply(exchange, 200, "ready");
      } else {
        reply(exchange, 503, "not ready");
      }
    }
  }

  private static void reply(HttpExchange exchange, int status, String text) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] body = (text + "\n").getBytes(UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }
}
