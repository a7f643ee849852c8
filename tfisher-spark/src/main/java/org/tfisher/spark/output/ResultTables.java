package org.tfisher.spark.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.tfisher.core.combine.GridPoint;
import org.tfisher.spark.format.Cursor;

/** Writes the results of a scan. The executors write them; the driver only renames. */
public final class ResultTables {
  private static final List<String> REPETITIVE =
      List.of("trait", "gene", "mask", "chrom", "status", "variant1");

  private ResultTables() {}

  /**
   * Adds results.parquet and results.tsv.
   *
   * @param ranked the results in one partition, strongest first, with {@link Schemas#NEG_LOG10_Q}
   */
  public static void write(OutputDirectory.Draft draft, Dataset<Row> ranked, List<GridPoint> grid) {
    draft.addSparkFile(
        "results.parquet", path -> writeParquet(ranked.drop(Schemas.NEG_LOG10_Q), path));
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
  }

  /**
   * Writes a table. Only the columns that repeat themselves get a dictionary, which is slow to try.
   */
  public static void writeParquet(Dataset<Row> rows, String path) {
    Map<String, String> options = new HashMap<>(Map.of("parquet.enable.dictionary", "false"));
    REPETITIVE.forEach(column -> options.put("parquet.enable.dictionary#" + column, "true"));
    rows.write().options(options).parquet(path);
  }
}
