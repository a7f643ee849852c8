package org.tfisher.spark.source;

import java.util.Arrays;
import java.util.Locale;
import org.tfisher.core.combine.Family;
import org.tfisher.core.combine.Omnibus;
import org.tfisher.core.standard.StandardTest;
import org.tfisher.core.standard.Weighting;
import org.tfisher.spark.format.GeneLayout;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.genotype.VcfField;

/**
 * One input or option of a scan.
 *
 * @param name its name on the command line, without the dashes
 */
public record Setting<T>(String name, Class<T> type) {
  public static final Setting<Input> SCORES = new Setting<>("scores", Input.class);
  public static final Setting<Input> COVARIANCE = new Setting<>("covariance", Input.class);
  public static final Setting<Input> GENES = new Setting<>("genes", Input.class);
  public static final Setting<Input> ANNOTATIONS = new Setting<>("annotations", Input.class);
  public static final Setting<Input> MASK_LIST = new Setting<>("mask-list", Input.class);
  public static final Setting<Input> EXTRACT = new Setting<>("extract", Input.class);
  public static final Setting<Input> EXCLUDE = new Setting<>("exclude", Input.class);
  public static final Setting<Input> STUDY_LIST = new Setting<>("study-list", Input.class);
  public static final Setting<Input> GENOTYPES = new Setting<>("genotypes", Input.class);
  public static final Setting<Input> PHENOTYPES = new Setting<>("phenotypes", Input.class);
  public static final Setting<Input> COVARIATE_FILE = new Setting<>("covariate-file", Input.class);
  public static final Setting<Input> KEEP = new Setting<>("keep", Input.class);
  public static final Setting<Input> REMOVE = new Setting<>("remove", Input.class);
  public static final Setting<Input> SAMPLE = new Setting<>("sample", Input.class);
  public static final Setting<Input> LOCO = new Setting<>("loco", Input.class);
  public static final Setting<Input> CONDITION_LIST = new Setting<>("condition-list", Input.class);
  public static final Setting<StudyInput[]> STUDY = new Setting<>("study", StudyInput[].class);
  public static final Setting<Boolean> INDEPENDENT = new Setting<>("independent", Boolean.class);
  public static final Setting<Boolean> REF_LAST = new Setting<>("ref-last", Boolean.class);
  public static final Setting<Boolean> WRITE_SCORES = new Setting<>("write-scores", Boolean.class);
  public static final Setting<String[]> MASK = new Setting<>("mask", String[].class);
  public static final Setting<String[]> TRAITS = new Setting<>("traits", String[].class);
  public static final Setting<String[]> COVARIATES = new Setting<>("covariates", String[].class);
  public static final Setting<String[]> CATEGORICAL = new Setting<>("categorical", String[].class);
  public static final Setting<String[]> BINARY = new Setting<>("binary", String[].class);
  public static final Setting<String[]> QUANTITATIVE =
      new Setting<>("quantitative", String[].class);
  public static final Setting<String[]> CONDITION = new Setting<>("condition", String[].class);
  public static final Setting<String> ID_COLUMN = new Setting<>("id-column", String.class);
  public static final Setting<GeneLayout> GENES_FORMAT =
      new Setting<>("genes-format", GeneLayout.class);
  public static final Setting<VcfField> VCF_FIELD = new Setting<>("vcf-field", VcfField.class);
  public static final Setting<Calibration> CALIBRATION =
      new Setting<>("calibration", Calibration.class);
  public static final Setting<Long> WINDOW = new Setting<>("window", Long.class);
  public static final Setting<Long> MAX_GENOTYPES = new Setting<>("max-genotypes", Long.class);
  public static final Setting<Double> MIN_MAC = new Setting<>("min-mac", Double.class);
  public static final Setting<Double> MAX_MISSING = new Setting<>("max-missing", Double.class);
  public static final Setting<Double> COLLAPSE_MAC = new Setting<>("collapse-mac", Double.class);
  public static final Setting<Double> MISSING_CODE = new Setting<>("missing-code", Double.class);
  public static final Setting<double[]> MAX_MAF = new Setting<>("max-maf", double[].class);
  public static final Setting<Integer> MAX_VARIANTS = new Setting<>("max-variants", Integer.class);
  public static final Setting<StandardTest[]> ALSO = new Setting<>("also", StandardTest[].class);
  public static final Setting<Weighting> ALSO_WEIGHTS =
      new Setting<>("also-weights", Weighting.class);
  public static final Setting<Input> SUMSTATS = new Setting<>("sumstats", Input.class);
  public static final Setting<Input> LD_PANEL = new Setting<>("ld-panel", Input.class);
  public static final Setting<String[]> COLUMNS = new Setting<>("columns", String[].class);
  public static final Setting<Double> LD_SHRINKAGE = new Setting<>("ld-shrinkage", Double.class);
  public static final Setting<Double> MIN_PANEL_MAC = new Setting<>("min-panel-mac", Double.class);
  public static final Setting<String> TAU = new Setting<>("tau", String.class);
  public static final Setting<Family> FAMILY = new Setting<>("family", Family.class);
  public static final Setting<String> RANKS = new Setting<>("ranks", String.class);
  public static final Setting<Input> INPUT = new Setting<>("input", Input.class);
  public static final Setting<String> GROUP = new Setting<>("group", String.class);
  public static final Setting<String> P = new Setting<>("p", String.class);
  public static final Setting<String> WEIGHT_COLUMN = new Setting<>("weight-column", String.class);

  public static final Setting<String> VARIANT_COLUMN =
      new Setting<>("variant-column", String.class);
  public static final Setting<String> ZERO_AS = new Setting<>("zero-as", String.class);
  public static final Setting<Boolean> NEG_LOG10 = new Setting<>("neg-log10", Boolean.class);
  public static final Setting<Omnibus> OMNIBUS = new Setting<>("omnibus", Omnibus.class);

  /** Refuses a value outside a closed range, by the name of its option. */
  public static void checkRange(String option, Number value, long least, long most) {
    if (!(value.doubleValue() >= (double) least && value.doubleValue() <= (double) most)) {
      throw new InputException(
          "--" + option + " is " + value, "Give a number from " + least + " to " + most);
    }
  }

  /** Returns the choice that a user has named, in any letter case. */
  public static <T extends Enum<T>> T choose(String option, Class<T> type, String name) {
    T[] choices = type.getEnumConstants();
    for (T choice : choices) {
      if (label(choice).equalsIgnoreCase(name)) {
        return choice;
      }
    }
    throw new InputException(
        "--" + option + " is " + InputException.quote(name),
        "Give one of " + String.join(", ", Arrays.stream(choices).map(Setting::label).toList()));
  }

  /** Returns the name by which users know a choice. */
  public static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
