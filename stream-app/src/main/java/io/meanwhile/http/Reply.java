package io.meanwhile.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.HashMap;
import java.util.Map;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/** A whole response. */
final class Reply {
  private final HttpResponseStatus status;
  private final Map<CharSequence, String> headers;
  private final byte[] body;

  private Reply(HttpResponseStatus status, Map<CharSequence, String> headers, byte[] body) {
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  static Reply of(HttpResponseStatus status, String contentType, byte[] body) {
    return new Reply(status, Map.of(HttpHeaderNames.CONTENT_TYPE, contentType), body);
  }

  static Reply text(HttpResponseStatus status, String line) {
    return of(status, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8));
  }

  Reply with(CharSequence header, String value) {
    Map<CharSequence, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, more, body);
  }

  Mono<Void> sendTo(HttpServerResponse response) {
    headers.forEach(response::header);
    return response.status(status).sendByteArray(Mono.just(body)).then();
  }
}
