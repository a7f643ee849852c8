package org.tfisher.spark.format;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.Internal;

/** A fault in the input or the options, which the user can correct. Part of the public API. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_QUOTED = 80;

  /** Reports a fault that belongs to no one file. */
  @Internal
  public InputException(String cause, String remedy) {
    super(cause + ". " + remedy + ".");
  }

  /** Reports a fault at a place such as {@code scores.tsv, line 7}. */
  @Internal
  public InputException(String place, String cause, String remedy) {
    this(place + ": " + cause, remedy);
  }

  private InputException(String message) {
    super(message);
  }

  /** Finds the fault behind another exception. Spark Connect passes on only its text. */
  @Internal
  public static @Nullable InputException within(Throwable thrown) {
    List<Throwable> chain =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(50).toList();
    for (Throwable cause : chain) {
      if (cause instanceof InputException fault) {
        return fault;
      }
    }
    Pattern named = Pattern.compile(Pattern.quote(InputException.class.getName()) + ": (.*)");
    return chain.stream()
        .map(cause -> named.matcher(String.valueOf(cause.getMessage())))
        .filter(Matcher::find)
        .map(found -> new InputException(found.group(1)))
        .findFirst()
        .orElse(null);
  }

  /** Quotes a user's text for a message, shortened, with invisible characters shown. */
  @Internal
  public static String quote(String text) {
    return "'"
        + printable(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text)
        + "'";
  }

  /** Lists users' names for a message. */
  @Internal
  public static String quoteAll(Collection<String> names) {
    return names.stream().map(InputException::quote).collect(Collectors.joining(", "));
  }

  /** Spells out the characters that a terminal would hide or obey. */
  @Internal
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\t') {
        shown.append("\\t");
      } else if (Character.isISOControl(c)
          || Character.getType(c) == Character.FORMAT
          || (c != ' ' && Character.isSpaceChar(c))) {
        shown.append(String.format(Locale.ROOT, "<U+%04X>", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
