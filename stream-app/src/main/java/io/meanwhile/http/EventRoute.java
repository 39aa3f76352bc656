package io.meanwhile.http;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.TOO_MANY_REQUESTS;

import io.meanwhile.dashboard.Dashboard;
import io.meanwhile.dashboard.Viewer;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.netty.Connection;
import reactor.netty.channel.AbortedException;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/**
 * {@code GET /api/events}: the dashboard's server-sent events. A frame is made only once the one
 * before it has been written, so nothing queues for a slow browser.
 */
final class EventRoute implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofMillis(125);
  private static final Duration LONGEST_WRITE = Duration.ofSeconds(30);

  private final Scheduler framing = Schedulers.newSingle("dashboard-frames", true);
  private final Dashboard dashboard;

  EventRoute(Dashboard dashboard) {
    this.dashboard = dashboard;
  }

  Mono<Void> answer(HttpServerRequest request, HttpServerResponse response) {
    Map<String, String> query = new HashMap<>();
    try {
      new QueryStringDecoder(request.uri())
          .parameters()
          .forEach((name, values) -> query.put(name, values.get(0)));
    } catch (IllegalArgumentException e) {
      return Reply.text(BAD_REQUEST, "the query is not URL-encoded").sendTo(response);
    }
    Optional<Viewer> admitted = dashboard.admit(query);
    if (admitted.isEmpty()) {
      return Reply.text(TOO_MANY_REQUESTS, "too many browsers are connected").sendTo(response);
    }
    Viewer viewer = admitted.get();
    // The header asks a proxy such as nginx to pass each frame on at once.
    return response
        .sse()
        .header("X-Accel-Buffering", "no")
        .sendHeaders()
        .then()
        .then(frames(viewer, response))
        .doFinally(signal -> viewer.close());
  }

  private Mono<Void> frames(Viewer viewer, HttpServerResponse response) {
    // Reactor Netty takes a Mono, or a Flux known to hold one item, for the whole body.
    return Mono.fromCallable(viewer::nextFrame)
        .subscribeOn(framing)
        .filter(frame -> frame.length > 0)
        .flatMap(
            frame ->
                response
                    .sendByteArray(Flux.just(frame).hide())
                    .then()
                    .onErrorComplete(EventRoute::isHangUp)
                    .timeout(LONGEST_WRITE, framing))
        .then(Mono.delay(PAUSE, framing))
        .repeat()
        .then()
        .onErrorResume(
            TimeoutException.class,
            stalled -> Mono.fromRunnable(() -> response.withConnection(EventRoute::hangUp)));
  }

  /** No fault of ours, and the closed connection cancels the frames. */
  private static boolean isHangUp(Throwable failure) {
    return failure instanceof AbortedException || failure instanceof IOException;
  }

  private static void hangUp(Connection connection) {
    var unused = connection.channel().close();
  }

  @Override
  public void close() {
    framing.dispose();
  }
}
