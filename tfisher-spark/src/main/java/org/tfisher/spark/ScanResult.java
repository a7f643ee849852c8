package org.tfisher.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.log10;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.pow;
import static org.apache.spark.sql.functions.row_number;
import static org.apache.spark.sql.functions.when;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.tfisher.core.Internal;
import org.tfisher.spark.output.OutputDirectory;
import org.tfisher.spark.output.ResultTables;
import org.tfisher.spark.output.RunRecord;
import org.tfisher.spark.output.Schemas;
import org.tfisher.spark.report.Report;
import org.tfisher.spark.source.Feed;
import org.tfisher.spark.source.Job;
import org.tfisher.spark.source.SavedScores;
import org.tfisher.spark.source.Setting;

/** A finished scan. Spark keeps it cached until it is closed. */
public final class ScanResult implements AutoCloseable {
  private static final int TOP_ROWS = 10;

  private final Job job;
  private final Dataset<Row> outcomes;
  private final Dataset<Row> ranked;
  private final RunSummary summary;

  ScanResult(Job job, Dataset<Row> outcomes, RunSummary summary) {
    this.job = job;
    this.outcomes = outcomes;
    this.summary = summary;
    ranked =
        withQValues(genes().drop(Outcomes.PACKED))
            .repartition(1)
            .sortWithinPartitions(
                col("neg_log10_p").desc_nulls_last(), col("trait"), col("gene"), col("mask"))
            .persist();
  }

  private Dataset<Row> genes() {
    return outcomes.filter(col("status").isNotNull());
  }

  /** Benjamini-Hochberg in logarithms: q is the least p m / rank from this row to the weakest. */
  private static Dataset<Row> withQValues(Dataset<Row> results) {
    Column strength = col("neg_log10_p");
    WindowSpec family = Window.partitionBy("trait", "mask");
    // From the weakest up, so that the running maximum takes one pass.
    WindowSpec upward = family.orderBy(strength.asc_nulls_last());
    Column tests = count(strength).over(upward.rowsBetween(Long.MIN_VALUE, Long.MAX_VALUE));
    Column rank = tests.minus(row_number().over(upward)).plus(1);
    Column q = col(Schemas.NEG_LOG10_Q);
    return results
        .withColumn(Schemas.NEG_LOG10_Q, strength.plus(log10(rank.divide(tests))))
        .withColumn(Schemas.NEG_LOG10_Q, when(strength.isNotNull(), max(q).over(upward)))
        .withColumn(
            "q_value", when(q.isNotNull(), greatest(pow(lit(10), q.multiply(-1)), col("p"))));
  }

  /** Returns one row for each trait, gene and mask asked for, strongest first. */
  public Dataset<Row> results() {
    return ranked.drop(Schemas.NEG_LOG10_Q);
  }

  /** Returns each variant of each gene, with its z-scores or the reason that it was left out. */
  public Dataset<Row> variants() {
    return variantsOf(genes());
  }

  private Dataset<Row> variantsOf(Dataset<Row> genes) {
    Dataset<Row> all =
        packed(genes).toRows(Schemas.VARIANTS, rows -> rows.flatMap(VariantRows::unpack));
    return List.of(outcomes.columns()).contains("n_studies") ? all : all.drop("n_studies");
  }

  private static Feed<Row> packed(Dataset<Row> rows) {
    return Feed.of(rows.select("trait", "gene", "mask", Outcomes.PACKED));
  }

  /** Returns the native table of scores that {@link TFisherScan#writeScores} asked for. */
  public Dataset<Row> scores() {
    return saved(SavedScores.Kind.SCORES);
  }

  /** Returns the native table of covariances that {@link TFisherScan#writeScores} asked for. */
  public Dataset<Row> covariance() {
    return saved(SavedScores.Kind.COVARIANCE);
  }

  private boolean hasSavedScores() {
    return job.settings().find(Setting.WRITE_SCORES).orElse(false);
  }

  private Dataset<Row> saved(SavedScores.Kind kind) {
    if (!hasSavedScores()) {
      throw new IllegalStateException("the scan kept no scores; call writeScores() before run()");
    }
    return packed(outcomes.filter(col("status").isNull().and(col("mask").equalTo(kind.name()))))
        .toRows(
            kind.schema(),
            rows ->
                rows.flatMap(
                    row ->
                        new SavedScores(
                                row.getString(0), row.getString(1), kind, (byte[]) row.get(3))
                            .rows()));
  }

  /** Returns what a user should know before believing the results. */
  public List<String> warnings() {
    return summary.warnings();
  }

  /** Returns the counts, the significance threshold and the top genes, as text for people. */
  public String summary() {
    Column strength = col("neg_log10_p");
    return summary.text(
        ranked.filter(strength.gt(-Math.log10(summary.threshold()))).count(),
        ranked.filter(strength.isNotNull()).takeAsList(TOP_ROWS));
  }

  /**
   * Writes the output files to a directory, which appear only once all are complete.
   *
   * @param overwrite whether to replace an earlier tfisher output; nothing else is ever replaced
   */
  public void write(String directory, boolean overwrite) {
    try (OutputDirectory.Draft draft =
        new OutputDirectory(job.cluster().storage(), directory, overwrite, summary.inputs())
            .draft()) {
      publish(draft, Map.of());
    }
  }

  /** Writes the output files into a draft that was started earlier, and amends run.json. */
  @Internal
  public void publish(OutputDirectory.Draft draft, Map<String, Object> amendments) {
    draft.protect(summary.inputs());
    Map<String, Object> contents = summary.record();
    contents.putAll(amendments);
    // Stamped once, so that the page and run.json give the same time.
    Map<String, Object> record = RunRecord.stamp(contents);
    Map<String, Supplier<Dataset<Row>>> tables = new LinkedHashMap<>();
    tables.put(draft.add("variants.parquet").toString(), this::variants);
    if (hasSavedScores()) {
      tables.put(draft.add("scores.parquet").toString(), this::scores);
      tables.put(draft.add("covariance.parquet").toString(), this::covariance);
    }
    Function<Column, Dataset<Row>> someVariants = wanted -> variantsOf(genes().filter(wanted));
    try (Alongside<Map<String, String>> report =
            new Alongside<>(() -> Report.draw(ranked, someVariants, RunRecord.toTree(record)));
        Alongside<Object> large =
            new Alongside<>(
                Executors.callable(
                    () ->
                        tables.forEach(
                            (path, table) -> ResultTables.writeParquet(table.get(), path))))) {
      ResultTables.write(draft, ranked, summary.grid());
      large.result();
      report.result().forEach(draft::addText);
    }
    draft.publish(record);
  }

  /** Frees Spark's cache. Write or collect what you need first. */
  @Override
  public void close() {
    ranked.unpersist();
    outcomes.unpersist();
  }
}
