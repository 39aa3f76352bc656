package io.meanwhile.files;

import io.meanwhile.files.Dialect.DateOrder;
import io.meanwhile.files.Dialect.DecimalMark;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file's clear values prove about its doubtful ones: 31/01/2026 settles 03/04/2026. */
final class Evidence {
  private final @Nullable DecimalMark customary;
  private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
  private final Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
  private final Set<String> clocked = new HashSet<>();

  /** Takes the decimal mark that usually goes with this kind of file, if there is one. */
  Evidence(@Nullable DecimalMark customary) {
    this.customary = customary;
  }

  void observe(String field, Form form, String written) {
    if (form == Form.TIME) {
      WrittenDate date = WrittenDate.parse(Words.plain(written));
      if (date != null) {
        if (date.ordered()) {
          orders.retainAll(date.readings().keySet());
        }
        if (date.time() != null && !date.time().equals(LocalTime.MIDNIGHT)) {
          clocked.add(lastName(field));
        }
        return;
      }
    }
    if (form.isNumeric()) {
      Numeral numeral = Numeral.parse(Words.plain(written), form.hasThousands());
      if (numeral != null && numeral.readings().size() == 1) {
        marks.addAll(numeral.readings().keySet());
      }
    }
  }

  /** The decimal mark of a number such as 1,250 that has this one mark, or null if in doubt. */
  @Nullable DecimalMark decimalMark(DecimalMark written) {
    if (marks.isEmpty()) {
      return written == DecimalMark.POINT && customary == written ? written : null;
    }
    if (marks.size() > 1) {
      return null;
    }
    // One mistyped "1,5" must not turn every 1.250 of a comma-separated file into 1250.
    DecimalMark proven = marks.iterator().next();
    return proven != written && written == customary ? null : proven;
  }

  /** Whether every date of the file can be read in this order. */
  boolean allows(DateOrder order) {
    return orders.contains(order);
  }

  /** Whether a field has any time but midnight. If not, 00:00 is only how dates were exported. */
  boolean isClocked(String field) {
    return clocked.contains(lastName(field));
  }

  private static String lastName(String field) {
    return field.substring(field.lastIndexOf('.') + 1).replaceFirst("\\[.*", "");
  }
}
