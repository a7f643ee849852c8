package org.tfisher.spark.scan;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.diagnostics.Counters;
import org.tfisher.spark.exec.PackedRows;
import org.tfisher.spark.exec.RowFormat;

/**
 * All that the test stage yields, as one DataFrame, so that one pass over the genes fills the
 * cache. A row is a mask's result with its variants, a whole gene's, a part of the saved scores, or
 * a task's counters. Spark caches by column, so each table reads only its own. Results are structs
 * here, because the cache spends time on every column of every row, nulls too.
 */
public record TestedTable(Dataset<Row> rows, StructType variantColumns) {
  private static final String VARIANTS = "variants";
  private static final String RESULT = "result";
  // The places of those two in a row.
  private static final int RESULT_AT = 0;
  private static final int VARIANTS_AT = 1;
  private static final String WHOLE_GENE = "whole_gene";
  private static final String COUNTERS = "counters";

  static RowFormat<Object> format(
      RowFormat<TestedUnit> results, RowFormat<TestedGene> genes, boolean saving) {

    RowFormat<TestedUnit> mask =
        RowFormat.<TestedUnit>empty()
            .struct(RESULT, results, each -> each)
            .with(VARIANTS, DataTypes.BinaryType, each -> null)
            .with("trait", DataTypes.StringType, each -> each.unit().trait())
            .with("gene", DataTypes.StringType, each -> each.unit().name())
            .with("mask", DataTypes.StringType, each -> each.unit().mask());
    RowFormat<Object> format =
        RowFormat.empty()
            .include(mask, item -> item instanceof TestedUnit unit ? unit : null)
            .struct(WHOLE_GENE, genes, item -> item instanceof TestedGene gene ? gene : null)
            .with(
                COUNTERS,
                DataTypes.BinaryType,
                item -> item instanceof Counters counters ? counters.pack() : null);
    return saving
        ? format.include(
            SavedScoreColumns.format(),
            item -> item instanceof SavedScoreColumns.Part part ? part : null)
        : format;
  }

  static boolean isMask(Row row) {
    return !row.isNullAt(RESULT_AT);
  }

  /** Returns a mask's row with its variants filled in. */
  static Row withVariants(Row row, byte[] variants) {
    @Nullable Object[] values = new Object[row.size()];
    Arrays.setAll(values, row::get);
    values[VARIANTS_AT] = variants;
    return RowFactory.create(values);
  }

  TestedTable over(Dataset<Row> cached) {
    return new TestedTable(cached, variantColumns);
  }

  /** Returns the results, with no q-values yet. */
  Dataset<Row> results() {
    return rows.filter(col(RESULT).isNotNull()).select(RESULT + ".*");
  }

  /** Returns a row for each trait and gene, with no q-values yet. */
  Dataset<Row> genes() {
    return rows.filter(col(WHOLE_GENE).isNotNull()).select(WHOLE_GENE + ".*");
  }

  public PackedRows variants() {
    return new PackedRows(
        rows.select("trait", "gene", "mask", VARIANTS).filter(col(VARIANTS).isNotNull()),
        variantColumns);
  }

  public Dataset<Row> scores() {
    return SavedScoreColumns.scores(rows);
  }

  public Dataset<Row> covariance() {
    return SavedScoreColumns.covariance(rows);
  }

  /** Runs the tests if they are not yet cached, and adds up the tasks' counters. */
  void addCountersTo(Counters total) {
    for (Row row : rows.select(COUNTERS).filter(col(COUNTERS).isNotNull()).collectAsList()) {
      total.addPacked((byte[]) row.get(0));
    }
  }
}
