package org.tfisher.spark.source;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.tfisher.spark.format.Cursor;
import org.tfisher.spark.format.GeneDefinition;
import org.tfisher.spark.format.InputException;

/**
 * The first pass of every source: variants and gene definitions packed into parcels by gene. They
 * stay cached until this is closed.
 */
public final class Dispatch implements AutoCloseable {
  private static final int BATCH_BYTES = 8 << 20;

  private final Dataset<Row> cached;
  private final Survey survey = new Survey();

  /**
   * Reads the whole input, and so meets its faults before any gene is tested.
   *
   * @param name what messages call the input
   */
  Dispatch(String name, Feed<Item> items, GeneSets sets) {
    boolean byColumn = sets.definitions().isEmpty();
    boolean byPosition = sets.needsPositions();
    List<Feed<Parcel>> parcels = new ArrayList<>();
    parcels.add(sets.assign(items).then(all -> packVariants(all, byColumn, byPosition)));
    Optional<Feed<GeneDefinition>> definitions = sets.definitions();
    definitions.ifPresent(feed -> parcels.add(feed.then(Dispatch::packDefinitions)));
    cached = Feed.union(parcels).toRows(Parcel.SCHEMA, all -> all.map(Parcel::toRow)).persist();
    boolean usable = false;
    try {
      cached
          .filter(col("kind").equalTo(Parcel.Kind.SURVEY.code))
          .collectAsList()
          .forEach(row -> survey.add(Parcel.of(row)));
      if (survey.traits().isEmpty()) {
        throw new InputException(
            name, "nothing was tested: there are no rows", "Check the step that wrote it");
      }
      if (survey.rowsInGenes() == 0) {
        throw sets.noOverlap(
            Notice.quoteAll(survey.tally().examples(Tally.Topic.INPUT, Survey.IN_NO_GENE)));
      }
      usable = true;
    } finally {
      if (!usable) {
        close();
      }
    }
  }

  private static Cursor<Parcel> packVariants(
      Cursor<GeneSets.Assigned> all, boolean byColumn, boolean byPosition) {
    Survey survey = new Survey();
    Cursor<Map<String, Packer>> batches =
        () -> {
          Map<String, Packer> batch = new HashMap<>();
          for (int bytes = 0; bytes < BATCH_BYTES; ) {
            GeneSets.Assigned next = all.next();
            if (next == null) {
              return batch.isEmpty() ? null : batch;
            }
            Item item = next.item();
            survey.addItem(item, next.genes());
            if (byColumn && next.genes().isEmpty()) {
              survey.tally().warn(Notice.NO_GENE_NAME, item.variant().id());
            } else if (byPosition && !item.variant().hasPosition()) {
              survey.tally().warn(Notice.NO_POSITION, item.variant().id());
            }
            for (String gene : next.genes()) {
              Packer out = batch.computeIfAbsent(gene, any -> new Packer());
              bytes -= out.size();
              bytes += item.packInto(out).size();
            }
          }
          return batch;
        };
    return batches
        .flatMap(batch -> Cursor.of(batch.entrySet().iterator()))
        .map(
            entry ->
                new Parcel(entry.getKey(), Parcel.Kind.VARIANTS, "", entry.getValue().toBytes()))
        .then(() -> Cursor.of(List.of(survey.toParcel())));
  }

  private static Cursor<Parcel> packDefinitions(Cursor<GeneDefinition> all) {
    Survey survey = new Survey();
    return all.map(
            definition -> {
              survey.addGene(definition.gene());
              return GeneContents.toParcel(definition);
            })
        .then(() -> Cursor.of(List.of(survey.toParcel())));
  }

  /** Returns what the pass found. */
  public Survey survey() {
    return survey;
  }

  /** Returns the parcels for the genes. */
  Dataset<Row> parcels() {
    return cached.filter(col("kind").notEqual(Parcel.Kind.SURVEY.code));
  }

  @Override
  public void close() {
    cached.unpersist();
  }
}
