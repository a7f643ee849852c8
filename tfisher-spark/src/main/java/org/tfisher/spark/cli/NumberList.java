package org.tfisher.spark.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.tfisher.spark.format.InputException;

/**
 * An option that takes numbers and ranges, such as {@code 0.5,1:3:0.5}. A range is FROM:TO:STEP.
 *
 * @param range the allowed values, in words that follow "Give"
 */
record NumberList(String option, String range, DoublePredicate allowed) {
  private static final int MAX_VALUES = 100_000;
  // Keeps decimal arithmetic cheap. No double needs more.
  private static final int MAX_SCALE = 400;

  double[] parse(String text) {
    List<BigDecimal> values = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] parts = item.split(":", -1);
      if (parts.length == 1) {
        values.add(value(item));
      } else {
        addRange(item, parts, values);
      }
    }
    return values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
  }

  /** Reads an option that takes a single number. */
  double one(String text) {
    return value(text).doubleValue();
  }

  /** In decimal, so that 0:1:0.1 holds 0.3 and ends at 1. */
  private void addRange(String item, String[] parts, List<BigDecimal> values) {
    String remedy = "Write a range as FROM:TO:STEP, rising, with at most " + MAX_VALUES + " values";
    if (parts.length != 3) {
      throw fault(item, remedy);
    }
    BigDecimal from = value(parts[0]);
    BigDecimal to = value(parts[1]);
    BigDecimal step = number(parts[2]);
    if (step.signum() <= 0 || from.compareTo(to) > 0) {
      throw fault(item, remedy);
    }
    for (BigDecimal next = from; next.compareTo(to) <= 0; next = next.add(step)) {
      if (values.size() >= MAX_VALUES) {
        throw fault(item, remedy);
      }
      values.add(value(next.toString()));
    }
  }

  private BigDecimal value(String text) {
    BigDecimal value = number(text);
    if (!allowed.test(value.doubleValue())) {
      throw fault(text, "Give " + range);
    }
    return value;
  }

  private BigDecimal number(String text) {
    try {
      BigDecimal number = new BigDecimal(text.strip());
      if (number.scale() < -MAX_SCALE || number.scale() > MAX_SCALE) {
        throw fault(text, "Give " + range);
      }
      return number;
    } catch (NumberFormatException e) {
      throw fault(text, "Give " + range);
    }
  }

  private InputException fault(String text, String remedy) {
    return new InputException(option + " has " + InputException.quote(text), remedy);
  }
}
