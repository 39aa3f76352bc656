package io.meanwhile.http;

import java.util.Optional;

/** What a process tells its supervisor. The two health checks must answer without blocking. */
public interface Probes {
  /** False when only a restart will help. */
  boolean isLive();

  /** Empty when ready. Shown without a token, so it must hold no secret. */
  Optional<String> whyNotReady();

  /** In Prometheus's text format. */
  String metrics();
}
