package io.meanwhile.schemas.json;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;

/**
 * Writes a double in the form of {@link Double#toString}, with the fewest digits that read back
 * exactly. A snapshot has some 30 of them, and Jackson's fast writer took longer over those than
 * pricing did.
 */
final class DoubleWriter {
  /** The most bytes that a number takes. */
  static final int ROOM = 32;

  private static final int DIGITS = 17;
  private static final long LEAST_DIGITS = 10_000_000_000_000_000L;
  private static final long ZEROS = 0x3030_3030_3030_3030L;
  private static final long ZERO_POINT_ZEROS = 0x3030_3030_3030_2E30L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int SIGNIFICAND_BITS = 52;
  private static final long HIDDEN_BIT = 1L << SIGNIFICAND_BITS;

  /** Fractions are whole multiples of 2⁻⁶⁰, so that ten times one still fits in 64 bits. */
  private static final int FRACTION_BITS = 60;

  private static final long ONE = 1L << FRACTION_BITS;

  /** More than a fraction loses to truncation. */
  private static final long MARGIN = 4;

  /**
   * The gap between neighbouring doubles of one binary exponent, times the power of ten that brings
   * it between 0.1 and 1.
   *
   * @param high the first 63 bits after the point
   * @param low the next 61
   */
  private record Gap(int powerOfTen, long high, long low) {
    static Gap of(int binaryExponent) {
      int bits = SIGNIFICAND_BITS - binaryExponent;
      // log₁₀ 2 is 1233/4096.
      int power = (bits * 1233) >> 12;
      BigInteger gap = BigInteger.TEN.pow(power).shiftLeft(63 + 61 - bits);
      return new Gap(power, gap.shiftRight(61).longValue(), gap.longValue() & ((1L << 61) - 1));
    }
  }

  private static final int LEAST_EXPONENT = -128;

  /** For numbers from 3e-39 to 1e15. */
  private static final Gap[] GAPS = new Gap[50 - LEAST_EXPONENT];

  static {
    for (int row = 0; row < GAPS.length; row++) {
      GAPS[row] = Gap.of(row + LEAST_EXPONENT);
    }
  }

  private DoubleWriter() {}

  /** Gives the position after the number. */
  static int write(double value, byte[] out, int start) {
    long bits = Double.doubleToRawLongBits(value);
    int row = Math.getExponent(value) - LEAST_EXPONENT;
    long significand = (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
    // Powers of two are left to Jackson too: the gap below one is only half as wide.
    if (row < 0 || row >= GAPS.length || significand == HIDDEN_BIT) {
      return copy(NumberOutput.toString(value, true), out, start);
    }
    Gap gap = GAPS[row];
    long digits = digitsOf(significand, gap);
    // Sixteen digits get a zero appended, and an exponent that is one less.
    long oneShort = ifNegative(digits - LEAST_DIGITS);
    out[start] = '-';
    return spell(
        digits + (oneShort & (9 * digits)),
        DIGITS - 2 - gap.powerOfTen + (int) oneShort,
        out,
        start + (int) (bits >>> 63));
  }

  /**
   * The number's first 16 or 17 digits. Scaled like its gap, the number has all but the last of
   * them before the point. A whole number within half a gap reads back as the same double, so it is
   * preferred, and the last digit is then 0. There is at most one, as the gap is under 1.
   */
  private static long digitsOf(long significand, Gap gap) {
    long whole = Math.multiplyHigh(2 * significand, gap.high);
    long fraction =
        ((2 * significand * gap.high) >>> (64 - FRACTION_BITS))
            + Math.multiplyHigh(significand, gap.low);
    long halfGap = (gap.high >>> (64 - FRACTION_BITS)) - MARGIN;
    long down = ifNegative(fraction - halfGap);
    long up = ifNegative(ONE - fraction - halfGap);
    long lastDigit = (10 * fraction + ONE / 2) >>> FRACTION_BITS;
    return 10 * whole + ((lastDigit & ~(down | up)) | (up & 10));
  }

  /** All ones or all zeros. A branch on a number's last digits would be a coin toss. */
  private static long ifNegative(long value) {
    return value >> 63;
  }

  /** Leaves out final zeros, but for one after the point. */
  private static int spell(long digits, int exponent, byte[] out, int start) {
    long upper = digits / 100_000_000;
    long first = upper / 100_000_000;
    long middle = eightDigits(upper - first * 100_000_000);
    long last = eightDigits(digits - upper * 100_000_000);
    int zeros = Long.numberOfLeadingZeros(last) / 8;
    int length = DIGITS - (last == 0 ? zeros + Long.numberOfLeadingZeros(middle) / 8 : zeros);
    if (exponent < 0 && exponent >= -3) {
      int at = start + 1 - exponent;
      EIGHT_BYTES.set(out, start, ZERO_POINT_ZEROS);
      out[at] = (byte) ('0' + first);
      EIGHT_BYTES.set(out, at + 1, middle + ZEROS);
      EIGHT_BYTES.set(out, at + 9, last + ZEROS);
      return at + length;
    }
    boolean plain = exponent >= 0 && exponent < 7;
    int point = plain ? exponent + 1 : 1;
    out[start] = (byte) ('0' + first);
    EIGHT_BYTES.set(out, start + 1, middle + ZEROS);
    out[start + point] = '.';
    EIGHT_BYTES.set(out, start + point + 1, (middle + ZEROS) >>> (8 * (point - 1)));
    EIGHT_BYTES.set(out, start + 10, last + ZEROS);
    int end = start + 1 + Math.max(length, point + 1);
    return plain ? end : spellExponent(exponent, out, end);
  }

  private static int spellExponent(int exponent, byte[] out, int start) {
    int size = Math.abs(exponent);
    out[start] = 'E';
    out[start + 1] = '-';
    int at = start + (exponent < 0 ? 2 : 1);
    out[at] = (byte) ('0' + size / 10);
    at += (9 - size) >>> 31;
    out[at] = (byte) ('0' + size % 10);
    return at + 1;
  }

  /** A digit in each byte, the first lowest. It halves the number three times over. */
  private static long eightDigits(long number) {
    long upper = (number * 109_951_163) >>> 40;
    long fours = upper | (number - 10_000 * upper) << 32;
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000_007F_0000_007FL;
    long twos = hundreds | (fours - 100 * hundreds) << 16;
    long tens = ((twos * 103) >>> 10) & 0x000F_000F_000F_000FL;
    return tens | (twos - 10 * tens) << 8;
  }

  @SuppressWarnings("deprecation") // It keeps each character's low byte, which is right for ASCII.
  static int copy(String ascii, byte[] out, int start) {
    ascii.getBytes(0, ascii.length(), out, start);
    return start + ascii.length();
  }
}
