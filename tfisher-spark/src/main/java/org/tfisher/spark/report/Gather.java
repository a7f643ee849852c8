package org.tfisher.spark.report;

import static org.apache.spark.sql.functions.col;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/** The report's two Spark jobs. Each task sends the driver one small summary. */
final class Gather {
  private interface Summary<T extends Serializable> extends Serializable {
    T of(Iterator<Row> partition);
  }

  private record Lineups(Map<Hit.Key, Lineup> byGene) implements Serializable {}

  private Gather() {}

  static Digest digest(Dataset<Row> ranked, RunFacts run) {
    ResultReader reader = new ResultReader(ranked.schema(), run.testName());
    double threshold = run.thresholdStrength();
    List<Digest> digests =
        collect(ranked, Digest.class, rows -> Digester.digest(rows, reader, threshold));
    if (digests.size() != 1) {
      throw new IllegalStateException("expected the results in one part, got " + digests.size());
    }
    return digests.get(0);
  }

  static Map<Hit.Key, Lineup> lineups(Function<Column, Dataset<Row>> source, List<Hit> hits) {
    Map<Hit.Key, Hit.Test> wanted = new HashMap<>();
    hits.forEach(hit -> wanted.put(hit.key(), hit.best()));
    Dataset<Row> variants =
        source.apply(
            col("gene")
                .isin(hits.stream().map(hit -> hit.key().gene()).distinct().toArray())
                .and(
                    col("trait")
                        .isin(hits.stream().map(hit -> hit.key().trait()).distinct().toArray())));
    Columns columns = new Columns(variants.columns());
    Map<Hit.Key, Lineup> lineups = new HashMap<>();
    for (Lineups part : collect(variants, Lineups.class, rows -> lineUp(rows, columns, wanted))) {
      part.byGene().forEach((key, lineup) -> lineups.merge(key, lineup, Lineup::merge));
    }
    return lineups;
  }

  private static Lineups lineUp(
      Iterator<Row> rows, Columns columns, Map<Hit.Key, Hit.Test> wanted) {
    Set<String> genes = new HashSet<>();
    wanted.keySet().forEach(key -> genes.add(key.gene()));
    Map<Hit.Key, Lineup> lineups = new HashMap<>();
    while (rows.hasNext()) {
      Row row = rows.next();
      String gene = columns.text(row, "gene");
      if (genes.contains(gene)) {
        Hit.Key key = new Hit.Key(columns.text(row, "trait"), gene, columns.text(row, "mask"));
        Hit.Test test = wanted.get(key);
        if (test != null) {
          lineups
              .computeIfAbsent(key, unused -> new Lineup(test))
              .add(Lineup.Member.of(row, columns));
        }
      }
    }
    return new Lineups(lineups);
  }

  private static <T extends Serializable> List<T> collect(
      Dataset<Row> rows, Class<T> type, Summary<T> summary) {
    MapPartitionsFunction<Row, byte[]> task =
        partition -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(summary.of(partition));
          }
          return List.of(bytes.toByteArray()).iterator();
        };
    List<T> summaries = new ArrayList<>();
    for (byte[] bytes : rows.mapPartitions(task, Encoders.BINARY()).collectAsList()) {
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
        summaries.add(type.cast(in.readObject()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("the executors run another build of tfisher", e);
      }
    }
    return summaries;
  }
}
