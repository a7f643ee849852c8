package org.tfisher.spark;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.Internal;
import org.tfisher.io.output.OutputDirectory;
import org.tfisher.io.output.RunRecord;
import org.tfisher.spark.aggregate.QValues;
import org.tfisher.spark.config.ScanOption;
import org.tfisher.spark.exec.BackgroundTask;
import org.tfisher.spark.output.ReportAggregator;
import org.tfisher.spark.scan.Scan;
import org.tfisher.spark.scan.TestedTable;

/** A finished scan. Spark keeps it cached until it is closed. */
public final class ScanResult implements AutoCloseable {
  private final Scan.Finished scan;
  private List<String> warnings;
  private @Nullable String summary;

  ScanResult(Scan.Finished scan) {
    this.scan = scan;
    warnings = scan.summary().warnings();
  }

  /**
   * Returns one row for each trait and gene, with one p-value over all its masks and tests,
   * strongest first. A scan that combines groups of p-values has none.
   */
  public Dataset<Row> genes() {
    Dataset<Row> genes = scan.genes();
    if (genes == null) {
      throw new IllegalStateException("combine has no table of genes; its groups are in results()");
    }
    return genes.drop(QValues.NEG_LOG10_Q);
  }

  /** Returns one row for each trait, gene and mask asked for, strongest first. */
  public Dataset<Row> results() {
    return scan.ranked().drop(QValues.NEG_LOG10_Q);
  }

  /** Returns each variant of each gene, with its z-scores or the reason that it was left out. */
  public Dataset<Row> variants() {
    return scan.tested().variants().toFrame();
  }

  /** Returns the native table of scores that {@link TFisherScan#writeScores} asked for. */
  public Dataset<Row> scores() {
    return saved().scores();
  }

  /** Returns the native table of covariances that {@link TFisherScan#writeScores} asked for. */
  public Dataset<Row> covariance() {
    return saved().covariance();
  }

  private TestedTable saved() {
    if (!scan.context().settings().flag(ScanOption.WRITE_SCORES)) {
      throw new IllegalStateException("the scan kept no scores; call writeScores() before run()");
    }
    return scan.tested();
  }

  /** Returns what a user should know of the results, and of the output last written. */
  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  /** Returns the counts, the significance threshold and the top genes, as text for people. */
  public String summary() {
    if (summary == null) {
      summary = scan.summary().text(Objects.requireNonNullElse(scan.genes(), scan.ranked()));
    }
    return summary;
  }

  /**
   * Writes the output files to a directory, which appear only once all are complete. If the report
   * cannot be drawn, the tables are written without it, and {@link #warnings} says why.
   *
   * @param overwrite whether to replace an earlier tfisher output; nothing else is ever replaced
   */
  public void write(String directory, boolean overwrite) {
    try (OutputDirectory.Draft draft =
        new OutputDirectory(
                scan.context().environment().storage(),
                directory,
                overwrite,
                scan.summary().inputs())
            .draft()) {
      publish(draft, Map.of());
    }
  }

  /** Writes the output files into a draft that was started earlier, and amends run.json. */
  @Internal
  public void publish(OutputDirectory.Draft draft, Map<String, Object> amendments) {
    publish(
        draft,
        amendments,
        record -> {
          // Nearly every caller asks for the summary next, and the report leaves a core idle.
          BackgroundTask<String> text = new BackgroundTask<>(this::summary);
          try {
            return draw(record);
          } finally {
            text.close();
          }
        });
  }

  /** Returns the report's page and figures by file name, and writes nothing. */
  @Internal
  public Map<String, String> report() {
    return draw(RunRecord.toTree(RunRecord.stamp(scan.summary().record())));
  }

  private Map<String, String> draw(JsonNode record) {
    return ReportAggregator.draw(
        scan.genes(),
        results(),
        wanted -> scan.tested().variants().filter(wanted).toFrame(),
        record);
  }

  /** Publishes with the report's files that a function draws from the contents of run.json. */
  void publish(
      OutputDirectory.Draft draft,
      Map<String, Object> amendments,
      Function<JsonNode, Map<String, String>> report) {
    warnings = Scan.publish(scan, draft, amendments, report);
  }

  /** Frees Spark's cache. Write or collect what you need first. */
  @Override
  public void close() {
    scan.context().close();
  }
}
