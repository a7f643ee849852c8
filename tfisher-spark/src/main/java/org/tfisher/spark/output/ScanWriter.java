package org.tfisher.spark.output;

import org.tfisher.core.combine.GridPoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.tfisher.core.combine.Grid;
import org.tfisher.spark.format.Cursor;
import org.tfisher.spark.report.Report;

/** Writes the output of a scan. The executors write its tables; the driver only renames those. */
public final class ScanWriter {
  private ScanWriter() {}

  /**
   * Writes results.parquet, results.tsv, variants.parquet and the report, and last the run record.
   *
   * @param ranked the results in one partition, strongest first, with {@link Schemas#NEG_LOG10_Q}
   */
  public static void publish(
      OutputDirectory.Draft draft,
      Dataset<Row> ranked,
      Dataset<Row> variants,
      List<GridPoint> grid,
      Map<String, Object> record) {
    // Stamped once, so that the page and run.json give the same time.
    Map<String, Object> stamped = RunRecord.stamp(record);
    // Spark would encode every variant to filter it, which costs more than passing over it.
    FutureTask<Map<String, String>> report =
        new FutureTask<>(() -> Report.draw(ranked, wanted -> variants, RunRecord.toTree(stamped)));
    // The results are written by one task, so the report gets an idle core. A new thread, unlike a
    // pool's, inherits the caller's session and job group.
    Thread drawing = new Thread(report, "tfisher-report");
    drawing.setDaemon(true);
    drawing.start();
    try {
      addTables(draft, ranked, variants, grid);
      await(report).forEach((file, text) -> addText(draft, file, text));
    } finally {
      report.cancel(true);
    }
    draft.publish(stamped);
  }

  private static void addTables(
      OutputDirectory.Draft draft, Dataset<Row> ranked, Dataset<Row> variants, List<GridPoint> grid) {
    draft.addSparkFile(
        "results.parquet", path -> ranked.drop(Schemas.NEG_LOG10_Q).write().parquet(path));
    ResultsTsv tsv = new ResultsTsv(ranked.columns(), grid);
    MapPartitionsFunction<Row, String> lines =
        rows ->
            Cursor.of(List.of(tsv.header())).then(() -> Cursor.of(rows).map(tsv::line)).iterator();
    draft.addSparkFile(
        "results.tsv",
        path ->
            ranked
                .mapPartitions(lines, Encoders.STRING())
                .write()
                .option("compression", "none")
                .text(path));
    variants.write().parquet(draft.add("variants.parquet").toString());
  }

  private static <T> T await(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while drawing the report", e);
    } catch (ExecutionException e) {
      throw new IllegalStateException("the report could not be drawn", e);
    }
  }

  private static void addText(OutputDirectory.Draft draft, String file, String text) {
    try (Writer out = draft.createText(draft.add(file))) {
      out.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
