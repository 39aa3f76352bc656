package io.meanwhile.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** What a long-running command has opened. Closed in reverse, on return or on Ctrl-C. */
final class Resources implements AutoCloseable {
  interface Opener<T> {
    T open() throws IOException, InterruptedException;
  }

  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private boolean closed;

  Resources() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "shutdown"));
  }

  /** Holds the lock while opening, so that Ctrl-C waits for a half-started broker and closes it. */
  synchronized <T extends AutoCloseable> T open(Opener<T> opener)
      throws IOException, InterruptedException {
    if (closed) {
      throw new InterruptedException("stopped while starting");
    }
    T resource = opener.open();
    open.push(resource);
    return resource;
  }

  /** Keeps what is open so far from closing under a loop that still uses it. */
  Lease lease() throws IOException, InterruptedException {
    Lease lease = new Lease();
    open(() -> (Closeable) lease::recall);
    return lease;
  }

  /** Its holder should close it soon after it is recalled. */
  static final class Lease implements AutoCloseable {
    private final CompletableFuture<Boolean> returned = new CompletableFuture<>();
    private volatile boolean recalled;

    boolean isRecalled() {
      return recalled;
    }

    @Override
    public void close() {
      returned.complete(true);
    }

    private void recall() {
      recalled = true;
      returned.completeOnTimeout(false, 3, TimeUnit.SECONDS).join();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    while (!open.isEmpty()) {
      try {
        open.pop().close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Resources.class).warn("Could not stop cleanly", e);
      }
    }
  }
}
