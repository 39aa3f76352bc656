package io.meanwhile.risk;

import com.fasterxml.jackson.databind.JsonNode;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.Printable;
import io.meanwhile.schemas.RefusedException;
import java.util.Comparator;

/** Which total a contract counts under. Either name may be empty. */
public record RiskKey(String book, String underlying) implements Comparable<RiskKey> {
  /** For a refused contract that cannot be read at all. */
  public static final RiskKey UNKNOWN = new RiskKey("", "");

  private static final int LONGEST_NAME = 256;
  private static final Comparator<RiskKey> ORDER =
      Comparator.comparing(RiskKey::book).thenComparing(RiskKey::underlying);

  public static RiskKey of(Contract contract) {
    return new RiskKey(contract.book(), contract.underlying());
  }

  /**
   * What a refused contract says of itself, so that the total which lacks it can say so.
   *
   * @param pointer where the contract is in the JSON, such as {@code /contract}
   */
  public static RiskKey claimedBy(String json, String pointer) {
    try {
      JsonNode contract = MessageReader.tree(json).at(pointer);
      JsonNode firstLeg = contract.has("legs") ? contract.path("legs").path(0) : contract;
      return new RiskKey(name(contract.path("book")), name(firstLeg.path("underlying")));
    } catch (RefusedException unreadable) {
      return UNKNOWN;
    }
  }

  /** The book in the {@link #text} of a key. */
  public static String bookIn(String text) {
    return text.substring(0, Math.max(0, text.indexOf('/')))
        .replace("%2F", "/")
        .replace("%25", "%");
  }

  /** The underlying in the {@link #text} of a key. */
  public static String underlyingIn(String text) {
    return text.substring(text.indexOf('/') + 1);
  }

  /**
   * The key on the risk topic. An underlying such as EUR/USD has slashes, so a book's are escaped.
   */
  public String text() {
    return book.replace("%", "%25").replace("/", "%2F") + "/" + underlying;
  }

  @Override
  public int compareTo(RiskKey other) {
    return ORDER.compare(this, other);
  }

  private static String name(JsonNode json) {
    return json.isTextual() && json.textValue().length() <= LONGEST_NAME
        ? Printable.text(json.textValue()).strip()
        : "";
  }
}
