package org.tfisher.io.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns the bytes of a field into text or a number. */
public final class Text {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final char UNDECODABLE = 0xFFFD;
  // Case matters here: "Na" is a trait and "nan" could be a gene.
  private static final Set<String> MISSING_NAMES =
      Set.of("", ".", "NA", "N/A", "n/a", "#N/A", "#NA", "NaN", "NULL", "null");
  private static final String MISSING_INITIALS =
      MISSING_NAMES.stream()
          .filter(name -> !name.isEmpty())
          .map(name -> name.substring(0, 1))
          .distinct()
          .collect(Collectors.joining());
  private static final Set<String> MISSING_NUMBERS =
      Set.of("", ".", "-", "na", "n/a", "#n/a", "#na", "<na>", "nan", "-nan", "null", "none");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)(e[+-]?[0-9]++)?");
  private static final double[] POWERS = new double[23];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private Text() {}

  static boolean startsWithUtf8Mark(byte[] bytes, int length) {
    return length >= 3
        && bytes[0] == (byte) 0xef
        && bytes[1] == (byte) 0xbb
        && bytes[2] == (byte) 0xbf;
  }

  /** Reads UTF-8, or Windows-1252 where the bytes are not UTF-8. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf(UNDECODABLE) < 0 ? text : new String(bytes, from, to - from, WINDOWS);
  }

  /** Removes white space at both ends, no-break spaces and byte-order marks included. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c == ' ' || c == '\t' || c == 0xA0 || c == 0x200B || c == 0xFEFF;
  }

  /** Returns the empty string for any spelling of a missing name. */
  public static String name(String text) {
    // The first letter spares nearly every name the hashing.
    boolean suspect =
        !text.isEmpty() && text.length() <= 4 && MISSING_INITIALS.indexOf(text.charAt(0)) >= 0;
    return suspect && MISSING_NAMES.contains(text) ? "" : text;
  }

  /**
   * Reads a decimal number. A missing one is NaN.
   *
   * @throws NumberFormatException for anything else, Java's own forms such as {@code 1d} included
   */
  public static double number(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replace((char) 0x2212, '-');
    if (DECIMAL.matcher(plain).matches()) {
      return Double.parseDouble(plain);
    }
    if (MISSING_NUMBERS.contains(plain)) {
      return Double.NaN;
    }
    return switch (plain) {
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> throw new NumberFormatException(text);
    };
  }

  /**
   * Parses a short decimal without allocating a string, or returns NaN, in which case the caller
   * falls back on {@link #number}. An integer of up to 15 digits and a power of ten up to 1e22 are
   * both exact doubles, so their product or quotient is correctly rounded.
   */
  static double shortNumber(byte[] bytes, int from, int to) {
    boolean negative = from < to && bytes[from] == '-';
    int at = negative ? from + 1 : from;
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (; at < to && digits < 18; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
        digits++;
      } else if (bytes[at] == '.' && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    int exponent = point < 0 ? 0 : point - digits;
    if (at + 4 == to && (bytes[at] | 0x20) == 'e' && bytes[at + 1] == '-') {
      int tens = bytes[at + 2] - '0';
      int units = bytes[at + 3] - '0';
      if (tens >= 0 && tens <= 9 && units >= 0 && units <= 9) {
        exponent -= 10 * tens + units;
        at = to;
      }
    }
    if (at < to || digits == 0 || mantissa >= 1L << 53 || -exponent >= POWERS.length) {
      return Double.NaN;
    }
    double value = (double) mantissa / POWERS[-exponent];
    return negative ? -value : value;
  }

  /** Reads {@link #number} from bytes. */
  public static double number(byte[] bytes, int from, int to) {
    double value = shortNumber(bytes, from, to);
    return Double.isNaN(value) ? number(trim(decode(bytes, from, to))) : value;
  }

  /** Returns -1 for anything but a whole number from 0 up. R writes some of those as 1e+05. */
  public static long wholeNumber(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      double value = text.indexOf('.') < 0 ? shortNumber(bytes, 0, bytes.length) : Double.NaN;
      value = Double.isNaN(value) ? number(NumberStyle.ungrouped(text)) : value;
      return value == Math.rint(value) && value >= 0 && value < 1e15 ? (long) value : -1;
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  /** Returns NaN for anything but a finite number from 0 up. */
  public static double weight(String text) {
    try {
      double value = number(text);
      return value >= 0 && Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
