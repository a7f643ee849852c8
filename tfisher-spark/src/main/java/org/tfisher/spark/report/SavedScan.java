package org.tfisher.spark.report;

import static org.apache.spark.sql.functions.col;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.Storage;
import org.tfisher.spark.output.RunRecord;

/** A complete output of an earlier scan, whose report can be drawn again. */
public final class SavedScan {
  private static final String RESULTS = "results.parquet";
  private static final String VARIANTS = "variants.parquet";
  private static final String REMEDY = "Give the --out directory of a finished scan";
  // The next scan into the directory clears away anything with this prefix.
  private static final String DRAFT = "_tfisher-draft-";

  private final String name;
  private final FileSystem system;
  private final Path directory;
  private final ObjectNode record;

  /** Checks that the directory holds a scan that this version can read. */
  public SavedScan(Storage storage, String name) {
    this.name = name;
    Path path = Storage.path(name);
    try {
      system = storage.fileSystem(path);
      directory = system.makeQualified(path);
      record = readRecord();
      for (String table : List.of(RESULTS, VARIANTS)) {
        if (!system.exists(new Path(directory, table))) {
          throw new InputException(name, "it has no " + table, REMEDY);
        }
      }
    } catch (IOException e) {
      throw new InputException(
          name, "it cannot be read (" + e.getMessage() + ")", "Check the path and permissions");
    }
  }

  private ObjectNode readRecord() throws IOException {
    if (!system.exists(directory) || !system.getFileStatus(directory).isDirectory()) {
      throw new InputException(name, "there is no such directory", REMEDY);
    }
    Path file = new Path(directory, RunRecord.FILE);
    if (!system.exists(file)) {
      throw new InputException(name, "it has no run.json, so it is not a complete output", REMEDY);
    }
    ObjectNode json;
    try (InputStream in = system.open(file)) {
      json =
          RunRecord.parse(in)
              .orElseThrow(
                  () ->
                      new InputException(
                          name, "its run.json is damaged, or not tfisher's", REMEDY));
    }
    int format = json.path("format_version").asInt();
    if (format > RunRecord.FORMAT_VERSION) {
      throw new InputException(
          name,
          "its format_version is "
              + format
              + ", and this tfisher reads up to "
              + RunRecord.FORMAT_VERSION,
          "Use tfisher " + InputException.quote(json.path("version").asText()) + " or later");
    }
    if (!(new RunFacts(json).threshold() > 0)) {
      throw new InputException(
          name,
          "it is the output of "
              + InputException.quote(json.path("command").asText())
              + ", not of a scan",
          REMEDY);
    }
    return json;
  }

  /** Draws the report, and returns the names of its files. None changes until all are drawn. */
  public List<String> redraw(SparkSession spark) {
    Dataset<Row> ranked =
        read(spark, RESULTS, "trait", "gene", "mask", "neg_log10_p", "tests")
            .repartition(1)
            .sortWithinPartitions(
                col("neg_log10_p").desc_nulls_last(), col("trait"), col("gene"), col("mask"));
    Dataset<Row> variants = read(spark, VARIANTS, "trait", "gene", "mask", "variant", "status");
    Map<String, String> files = Report.draw(ranked, variants::filter, record);
    try {
      replace(withRecord(files));
    } catch (IOException e) {
      throw new InputException(
          name, "it cannot be written (" + e.getMessage() + ")", "Check the path and permissions");
    }
    return List.copyOf(files.keySet());
  }

  private Dataset<Row> read(SparkSession spark, String table, String... needed) {
    // Spark would take a directory named "run[1]" for a pattern.
    String literal = new Path(directory, table).toString();
    int start = literal.length() - new Path(directory, table).toUri().getPath().length();
    String path =
        literal.substring(0, start)
            + literal.substring(start).replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
    Dataset<Row> rows;
    Columns columns;
    try {
      rows = spark.read().parquet(path);
      columns = new Columns(rows.columns());
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them.
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InputException(
          name,
          "its " + table + " cannot be read as Parquet: " + InputException.quote(reason),
          "Copy the output again, or run the scan again");
    }
    for (String column : needed) {
      if (!columns.has(column)) {
        throw new InputException(name, "its " + table + " has no column " + column, REMEDY);
      }
    }
    return rows;
  }

  /** Puts run.json first if it must list new files, so that --overwrite knows them as tfisher's. */
  private Map<String, byte[]> withRecord(Map<String, String> files) throws IOException {
    List<String> own = RunFacts.texts(record.path("files"));
    ObjectNode amended = record.deepCopy();
    Map<String, byte[]> contents = new LinkedHashMap<>();
    for (String file : files.keySet()) {
      if (!own.contains(file)) {
        if (system.exists(new Path(directory, file))) {
          throw new InputException(
              name, "it holds a " + file + " that tfisher did not write", "Move that file away");
        }
        amended.withArray("files").add(file);
        contents.put(RunRecord.FILE, RunRecord.toJson(amended));
      }
    }
    files.forEach((file, text) -> contents.put(file, text.getBytes(StandardCharsets.UTF_8)));
    return contents;
  }

  private void replace(Map<String, byte[]> files) throws IOException {
    Path draft = new Path(directory, DRAFT + UUID.randomUUID());
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        try (OutputStream out = system.create(new Path(draft, "new-" + file.getKey()), false)) {
          out.write(file.getValue());
        }
      }
      for (String file : files.keySet()) {
        move(
            new Path(draft, "new-" + file),
            new Path(directory, file),
            new Path(draft, "old-" + file));
      }
    } finally {
      system.delete(draft, true);
    }
  }

  private void move(Path from, Path to, Path aside) throws IOException {
    // A local rename replaces a file in one step; HDFS and object stores refuse to.
    boolean local = system.getUri().getScheme().equals("file");
    boolean setAside = !local && system.exists(to) && system.rename(to, aside);
    boolean moved = false;
    try {
      moved = system.rename(from, to);
    } finally {
      if (setAside && !moved) {
        system.rename(aside, to);
      }
    }
    if (!moved) {
      throw new IOException("could not replace " + to);
    }
  }
}
