package org.tfisher.spark.output;

import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.RowFactory;
import org.tfisher.spark.source.Rows;
import org.apache.spark.sql.types.StructType;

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

  /** Adds results.parquet, from rows in one partition. */
  public static void addParquet(OutputDirectory.Draft draft, Dataset<Row> results) {
    draft.addSparkFile("results.parquet", path -> writeParquet(results, path));
  }

  /** Adds results.tsv, from rows in one partition that end in {@link Schemas#NEG_LOG10_Q}. */
  public static void addTsv(OutputDirectory.Draft draft, Rows results, List<GridPoint> grid) {
    ResultsTsv tsv = new ResultsTsv(results.schema().fieldNames(), grid);
    Dataset<Row> lines =
        results.feed().toRows(
            new StructType().add("line", DataTypes.StringType),
            rows -> Cursor.of(List.of(tsv.header())).then(() -> rows.map(tsv::line)).map(RowFactory::create));
    draft.addSparkFile("results.tsv", path -> lines.write().option("compression", "none").text(path));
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
