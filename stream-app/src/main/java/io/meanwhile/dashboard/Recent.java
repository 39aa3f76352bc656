package io.meanwhile.dashboard;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Predicate;

/** The last records of a topic, within a budget of memory. */
final class Recent {
  private final Deque<Entry> entries = new ArrayDeque<>();
  private final long budget;
  private long bytes;

  Recent(long budget) {
    this.budget = budget;
  }

  void add(Entry entry) {
    entries.add(entry);
    bytes += entry.bytes();
    while (bytes > budget && entries.size() > 1) {
      bytes -= entries.remove().bytes();
    }
  }

  /** The newest {@code limit} wanted entries after a version, oldest first. */
  Deque<Entry> after(long version, Predicate<String> wanted, int limit) {
    Deque<Entry> found = new ArrayDeque<>();
    for (Iterator<Entry> newest = entries.descendingIterator(); newest.hasNext(); ) {
      Entry entry = newest.next();
      if (entry.version() <= version || found.size() == limit) {
        break;
      }
      if (wanted.test(entry.raw().key())) {
        found.addFirst(entry);
      }
    }
    return found;
  }
}
