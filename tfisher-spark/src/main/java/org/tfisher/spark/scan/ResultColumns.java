package org.tfisher.spark.scan;

import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.tfisher.core.aggregate.GenePValue;
import org.tfisher.core.aggregate.GenePart;
import org.tfisher.core.aggregate.Heterogeneity;
import org.tfisher.core.aggregate.StudyEffect;
import org.tfisher.core.combine.Combination;
import org.tfisher.core.math.LogMath;
import org.tfisher.core.settest.SetTest;
import org.tfisher.core.settest.StandardTest;
import org.tfisher.core.variant.Region;
import org.tfisher.core.variant.Variant;
import org.tfisher.spark.exec.Nulls;
import org.tfisher.spark.exec.RowFormat;

/** The columns of results.parquet, genes.parquet and variants.parquet. New ones go at the end. */
final class ResultColumns {
  private ResultColumns() {}

  /**
   * Returns the columns of a row for each trait, gene and mask.
   *
   * @param ranked whether the grid is one of ranks
   * @param own the source's columns
   */
  static RowFormat<TestedUnit> results(boolean ranked, StructType own, List<StandardTest> others) {
    RowFormat<TestedUnit> format =
        RowFormat.<TestedUnit>empty()
            .with("trait", DataTypes.StringType, each -> each.unit().trait())
            .with("gene", DataTypes.StringType, each -> each.unit().name())
            .with("mask", DataTypes.StringType, each -> each.unit().mask())
            .include(region(), each -> each.unit().region())
            .text("status", each -> each.result().status().label())
            .count("n_variants", each -> each.variants().offered())
            .count("n_tested", each -> each.variants().tested())
            .include(pValue(), each -> each.result().combination())
            .text("top_variant", each -> each.variants().top().variant().id())
            .number(
                "top_variant_neg_log10_p", each -> LogMath.toNegLog10(each.variants().top().logP()))
            .include(grid(ranked), each -> each.result().combination());
    for (StructField field : own.fields()) {
      format =
          format.with(
              field.name(),
              field.dataType(),
              each -> Nulls.known(each.unit().extras().get(field.name())));
    }
    if (!others.isEmpty()) {
      format = format.include(otherTests(others), each -> each.others().isEmpty() ? null : each);
    }
    return hasStudies(own) ? format.include(heterogeneity(), TestedUnit::heterogeneity) : format;
  }

  private static boolean hasStudies(StructType own) {
    return List.of(own.fieldNames()).contains("n_studies");
  }

  private static RowFormat<Heterogeneity> heterogeneity() {
    return RowFormat.<Heterogeneity>empty()
        .number("neg_log10_p_heterogeneity", each -> LogMath.toNegLog10(each.logP()))
        .number("heterogeneity_q", Heterogeneity::q)
        .count("heterogeneity_df", Heterogeneity::degrees)
        .number("heterogeneity_i2", Heterogeneity::excessShare);
  }

  private static RowFormat<StudyEffect> studyEffect() {
    return RowFormat.<StudyEffect>empty()
        .text("study", StudyEffect::study)
        .number("z", StudyEffect::z)
        .number("effect", StudyEffect::estimate)
        .number("effect_lower", StudyEffect::lower)
        .number("effect_upper", StudyEffect::upper)
        .text("effect_method", StudyEffect::method)
        .with("is_log_odds", DataTypes.BooleanType, StudyEffect::isLogOdds);
  }

  private static RowFormat<Region> region() {
    return RowFormat.<Region>empty()
        .with("chrom", DataTypes.StringType, Region::chrom)
        .with("start", DataTypes.LongType, Region::start)
        .with("end", DataTypes.LongType, Region::end);
  }

  private static RowFormat<Combination> pValue() {
    return RowFormat.<Combination>empty()
        .number("p", Combination::p)
        .number("neg_log10_p", Combination::negLog10P)
        // It has to wait for the other genes.
        .number("q_value", each -> Double.NaN)
        .number("best_tau1", each -> each.best().point().tau1())
        .number("best_tau2", each -> each.best().point().tau2());
  }

  private static RowFormat<Combination> grid(boolean ranked) {
    RowFormat<Combination.Test> test =
        RowFormat.<Combination.Test>empty()
            .number("tau1", each -> each.point().tau1())
            .number("tau2", each -> each.point().tau2())
            .number("statistic", Combination.Test::statistic)
            .number("neg_log10_p", Combination.Test::negLog10P);
    RowFormat<Combination> format =
        RowFormat.<Combination>empty()
            .array(
                "tests",
                ranked ? test.count("rank", each -> each.point().rank()) : test,
                Combination::tests);
    return ranked ? format.count("best_rank", each -> each.best().point().rank()) : format;
  }

  /** The first three tests and their combination come first, as in the first release. */
  private static RowFormat<TestedUnit> otherTests(List<StandardTest> tests) {
    RowFormat<TestedUnit> format = RowFormat.empty();
    List<StandardTest> combined = tests.stream().filter(StandardTest::isCombined).toList();
    for (StandardTest test : combined) {
      format = format.include(otherTest(test), each -> each.others().get(test));
    }
    if (!combined.isEmpty()) {
      format =
          format.number(
              StandardTest.COMBINED_COLUMN,
              each ->
                  LogMath.toNegLog10(
                      StandardTest.combine(
                          Objects.requireNonNull(each.result().combination()).logP(),
                          each.others())));
    }
    if (tests.contains(StandardTest.BURDEN)) {
      format =
          format.include(
              detail(
                  RowFormat.empty(),
                  new SetTest.Column(StandardTest.BURDEN_METHOD_COLUMN, String.class)),
              each -> each.others().get(StandardTest.BURDEN));
    }
    for (StandardTest test : tests) {
      format =
          test.isCombined()
              ? format
              : format.include(otherTest(test), each -> each.others().get(test));
    }
    return format;
  }

  private static RowFormat<SetTest.Result> otherTest(StandardTest test) {
    RowFormat<SetTest.Result> format =
        RowFormat.<SetTest.Result>empty()
            .number(test.pColumn(), each -> LogMath.toNegLog10(each.logP()));
    for (SetTest.Column column : test.columns()) {
      format = detail(format, column);
    }
    return format;
  }

  private static RowFormat<SetTest.Result> detail(
      RowFormat<SetTest.Result> format, SetTest.Column column) {
    DataType type =
        column.type() == String.class
            ? DataTypes.StringType
            : column.type() == Integer.class ? DataTypes.IntegerType : DataTypes.DoubleType;
    return format.with(column.name(), type, each -> Nulls.known(each.details().get(column.name())));
  }

  /** Returns the columns of a row for each trait and gene. */
  static RowFormat<TestedGene> genes(StructType own) {
    RowFormat<GenePValue> pValue =
        RowFormat.<GenePValue>empty()
            .number("p", each -> LogMath.toPositive(each.logP()))
            .number("neg_log10_p", each -> LogMath.toNegLog10(each.logP()))
            .number("q_value", each -> Double.NaN)
            .text("best_mask", GenePValue::bestMask)
            .text("best_test", each -> each.bestPart().label());
    for (GenePart part : GenePart.values()) {
      pValue =
          pValue.number(
              "neg_log10_p_" + part.label(),
              each -> LogMath.toNegLog10(each.parts().getOrDefault(part, Double.NaN)));
    }
    RowFormat<TestedGene> format =
        RowFormat.<TestedGene>empty()
            .with("trait", DataTypes.StringType, TestedGene::trait)
            .with("gene", DataTypes.StringType, TestedGene::name)
            .include(region(), TestedGene::region)
            .text("status", each -> each.status().label())
            .count("n_variants", TestedGene::variants)
            .include(pValue, TestedGene::pValue)
            .text("top_variant", each -> each.top().variant().id())
            .number("top_variant_neg_log10_p", each -> LogMath.toNegLog10(each.top().logP()))
            .number(
                "neg_log10_p_without_top_variant",
                each -> LogMath.toNegLog10(each.logPWithoutTop()));
    if (hasStudies(own)) {
      format = format.array("studies", studyEffect(), TestedGene::studies);
    }
    return List.of(own.fieldNames()).contains(TestedGene.FLAGS)
        ? format.text(TestedGene.FLAGS, TestedGene::flags)
        : format;
  }

  /** Returns the columns of a row for each variant, after those of its trait, gene and mask. */
  static RowFormat<TestedVariants.Entry> variants(StructType own) {
    RowFormat<TestedVariants.Entry> format =
        RowFormat.<TestedVariants.Entry>empty()
            .text("variant", each -> each.member().variant().id())
            // The columns of site(), with fewer calls for each of very many rows.
            .text("chrom", each -> each.member().variant().chrom())
            .position("pos", each -> each.member().variant().pos())
            .text("ref", each -> each.member().variant().ref())
            .text("alt", each -> each.member().variant().alt())
            .number("af", each -> each.member().af())
            .number("mac", each -> each.member().mac())
            .text("status", TestedVariants.Entry::status)
            .number("z", TestedVariants.Entry::z)
            .number("whitened_z", TestedVariants.Entry::whitenedZ)
            .number("whitened_neg_log10_p", each -> LogMath.toNegLog10(each.logP()));
    return hasStudies(own) ? format.count("n_studies", each -> each.member().studies()) : format;
  }

  static RowFormat<Variant> site() {
    return RowFormat.<Variant>empty()
        .text("chrom", Variant::chrom)
        .position("pos", Variant::pos)
        .text("ref", Variant::ref)
        .text("alt", Variant::alt);
  }
}
