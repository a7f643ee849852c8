package org.tfisher.spark.output;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns of the output. */
public final class Schemas {
  private static final StructType TEST =
      new StructType()
          .add("tau1", DoubleType)
          .add("tau2", DoubleType)
          .add("statistic", DoubleType)
          .add("neg_log10_p", DoubleType);

  private static final StructType RESULTS =
      new StructType()
          .add("trait", StringType)
          .add("gene", StringType)
          .add("mask", StringType)
          .add("chrom", StringType)
          .add("start", LongType)
          .add("end", LongType)
          .add("status", StringType)
          .add("n_variants", IntegerType)
          .add("n_tested", IntegerType)
          .add("p", DoubleType)
          .add("neg_log10_p", DoubleType)
          .add("q_value", DoubleType)
          .add("best_tau1", DoubleType)
          .add("best_tau2", DoubleType)
          .add("top_variant", StringType)
          .add("top_variant_neg_log10_p", DoubleType);

  /** A column carried beside the results, from which the TSV prints q-values of any size. */
  public static final String NEG_LOG10_Q = "neg_log10_q";

  private static final StructType VARIANTS =
      new StructType()
          .add("trait", StringType)
          .add("gene", StringType)
          .add("mask", StringType)
          .add("variant", StringType)
          .add("chrom", StringType)
          .add("pos", LongType)
          .add("ref", StringType)
          .add("alt", StringType)
          .add("af", DoubleType)
          .add("mac", DoubleType)
          .add("status", StringType)
          .add("z", DoubleType)
          .add("whitened_z", DoubleType)
          .add("whitened_neg_log10_p", DoubleType);

  private Schemas() {}

  /** Returns the columns of a row for each variant of each result row. */
  public static StructType variants(boolean withStudies) {
    return withStudies ? VARIANTS.add("n_studies", IntegerType) : VARIANTS;
  }

  /** Returns the columns of a row for each trait, gene and mask, followed by a run's own. */
  public static StructType results(boolean ranked, StructType own) {
    StructType all =
        RESULTS.add(
            "tests", DataTypes.createArrayType(ranked ? TEST.add("rank", IntegerType) : TEST));
    all = ranked ? all.add("best_rank", IntegerType) : all;
    for (StructField field : own.fields()) {
      all = all.add(field);
    }
    return all;
  }

  /** Puts result rows in one partition, in the order of the output. */
  public static Dataset<Row> strongestFirst(Dataset<Row> results) {
    return results
        .repartition(1)
        .sortWithinPartitions(
            col("neg_log10_p").desc_nulls_last(), col("trait"), col("gene"), col("mask"));
  }
}
