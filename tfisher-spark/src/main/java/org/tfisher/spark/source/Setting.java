package org.tfisher.spark.source;

import java.util.Arrays;
import java.util.Locale;
import org.tfisher.core.combine.Grid;
import org.tfisher.core.combine.Omnibus;
import org.tfisher.spark.format.GeneLayout;
import org.tfisher.spark.format.InputException;

/**
 * One input or option of a scan.
 *
 * @param name its name on the command line, without the dashes
 */
public record Setting<T>(String name, Class<T> type) {
  public static final Setting<Input> SCORES = new Setting<>("scores", Input.class);
  public static final Setting<Input> COVARIANCE = new Setting<>("covariance", Input.class);
  public static final Setting<Boolean> INDEPENDENT = new Setting<>("independent", Boolean.class);
  public static final Setting<Input> GENES = new Setting<>("genes", Input.class);
  public static final Setting<GeneLayout> GENES_FORMAT =
      new Setting<>("genes-format", GeneLayout.class);
  public static final Setting<Long> WINDOW = new Setting<>("window", Long.class);
  public static final Setting<Double> MIN_MAC = new Setting<>("min-mac", Double.class);
  public static final Setting<Double> MAX_MAF = new Setting<>("max-maf", Double.class);
  public static final Setting<Integer> MAX_VARIANTS = new Setting<>("max-variants", Integer.class);
  public static final Setting<Grid> TAU = new Setting<>("tau", Grid.class);
  public static final Setting<Omnibus> OMNIBUS = new Setting<>("omnibus", Omnibus.class);

  /** Refuses a value outside a closed range, by the name of its option. */
  public static void checkRange(String option, Number value, long least, long most) {
    if (!(value.doubleValue() >= (double) least && value.doubleValue() <= (double) most)) {
      throw new InputException(
          "--" + option + " is " + value, "Give a number from " + least + " to " + most);
    }
  }

  /** Returns the choice that a user has named, in any letter case. */
  public static <T extends Enum<T>> T choose(Setting<T> setting, String name) {
    T[] choices = setting.type().getEnumConstants();
    for (T choice : choices) {
      if (label(choice).equalsIgnoreCase(name)) {
        return choice;
      }
    }
    throw new InputException(
        "--" + setting.name() + " is " + InputException.quote(name),
        "Give one of " + String.join(", ", Arrays.stream(choices).map(Setting::label).toList()));
  }

  /** Returns the name by which users know a choice. */
  public static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Reads the value of {@code --tau}. */
  public static Grid parseGrid(String text) {
    try {
      return Grid.parse(text);
    } catch (IllegalArgumentException e) {
      throw new InputException("--tau: " + e.getMessage(), "The default is " + Grid.DEFAULT);
    }
  }
}
