package io.meanwhile.http;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The dashboard's files, from the class path. */
final class Assets {
  private static final String PAGE = "/io/meanwhile/dashboard";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist";
  private static final Pattern OWN_FILE = Pattern.compile("/[a-z-]+\\.(js|css|svg)");

  private static final Map<String, String> ALIASES =
      Map.of(
          "/", PAGE + "/index.html",
          "/uplot.js", UPLOT + "/uPlot.esm.js",
          "/uplot.css", UPLOT + "/uPlot.min.css");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private Assets() {}

  static Optional<Reply> at(String path) {
    if (!ALIASES.containsKey(path) && !OWN_FILE.matcher(path).matches()) {
      return Optional.empty();
    }
    String resource = ALIASES.getOrDefault(path, PAGE + path);
    String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)) + "; charset=utf-8";
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      return in == null
          ? Optional.empty()
          : Optional.of(Reply.of(HttpResponseStatus.OK, type, in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
