package io.meanwhile.http;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_TIMEOUT;
import static io.netty.handler.codec.http.HttpResponseStatus.TOO_MANY_REQUESTS;
import static io.netty.handler.codec.http.HttpResponseStatus.UNPROCESSABLE_ENTITY;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.Problem;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Snapshot;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.HttpServerRequest;

/** {@code POST /api/price}: a request in and a snapshot out, one at a time on one thread. */
final class PriceRoute implements AutoCloseable {
  /** Counted from before the body is read, so that it bounds memory too. */
  static final int MAX_REQUESTS = 8;

  private static final Duration LONGEST_UPLOAD = Duration.ofSeconds(10);

  private final Scheduler worker = Schedulers.newSingle("api-price", true);
  private final Semaphore places = new Semaphore(MAX_REQUESTS);
  private final MessageReader reader;

  PriceRoute(MessageReader reader) {
    this.reader = reader;
  }

  Mono<Reply> answer(HttpServerRequest request) {
    if (!places.tryAcquire()) {
      return Mono.just(
          refusal(
                  TOO_MANY_REQUESTS,
                  MAX_REQUESTS + " requests are waiting already: try again shortly")
              .with(HttpHeaderNames.RETRY_AFTER, "1"));
    }
    AtomicBoolean over = new AtomicBoolean();
    return request
        .receive()
        .asByteArray()
        .collect(ByteArrayOutputStream::new, PriceRoute::append)
        .timeout(LONGEST_UPLOAD)
        .flatMap(
            body ->
                Mono.fromCallable(() -> price(body.toByteArray(), over::get)).subscribeOn(worker))
        .onErrorReturn(
            TooLarge.class, refusal(REQUEST_ENTITY_TOO_LARGE, "the request is over 1 MB"))
        .onErrorReturn(
            TimeoutException.class,
            refusal(
                REQUEST_TIMEOUT,
                "the request took over " + LONGEST_UPLOAD.toSeconds() + " s to arrive"))
        .doFinally(
            signal -> {
              over.set(true);
              places.release();
            });
  }

  @Override
  public void close() {
    worker.dispose();
  }

  private static void append(ByteArrayOutputStream body, byte[] chunk) {
    if (body.size() + chunk.length > MessageReader.MAX_BYTES) {
      throw new TooLarge();
    }
    body.writeBytes(chunk);
  }

  /** Null if the client has gone. */
  private @Nullable Reply price(byte[] body, BooleanSupplier abandoned) {
    String text = "";
    Snapshot result;
    try {
      text = decode(body);
      result = MessageWriter.writable(new BudgetedPricer(reader.request(text), abandoned).price());
    } catch (RefusedException refused) {
      result = Snapshot.rejected(MessageReader.contractIdOf(text), refused.problem());
    } catch (CancellationException e) {
      return null;
    }
    return json(
        switch (result.status()) {
          case REJECTED -> BAD_REQUEST;
          case UNPRICED -> UNPROCESSABLE_ENTITY;
          default -> OK;
        },
        result);
  }

  private static String decode(byte[] body) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(body))
          .toString()
          .replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new RefusedException("", "the request is not UTF-8 text");
    }
  }

  private static Reply refusal(HttpResponseStatus status, String message) {
    return json(status, Snapshot.rejected("", new Problem("", message)));
  }

  private static Reply json(HttpResponseStatus status, Snapshot snapshot) {
    return Reply.of(status, "application/json", MessageWriter.write(snapshot));
  }

  private static final class TooLarge extends RuntimeException {}
}
