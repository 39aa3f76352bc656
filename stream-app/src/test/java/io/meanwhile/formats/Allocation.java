package io.meanwhile.formats;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/**
 * Measures work by the memory it takes, which unlike time does not depend on the machine's load.
 */
public final class Allocation {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocation() {}

  /** All that the work allocates, garbage included. */
  public static long megabytes(Runnable work) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    work.run();
    return (THREADS.getCurrentThreadAllocatedBytes() - before) >> 20;
  }
}
