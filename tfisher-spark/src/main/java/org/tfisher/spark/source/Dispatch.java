package org.tfisher.spark.source;

import java.util.ArrayList;
import org.tfisher.spark.format.Cursor;
import org.apache.spark.sql.Dataset;
import org.tfisher.spark.format.GeneDefinition;
import java.util.HashMap;
import org.tfisher.spark.format.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Row;
import java.util.Set;
import java.util.stream.Stream;

import static org.apache.spark.sql.functions.col;

/** The first pass of every source: variants and gene definitions packed into parcels by gene. */
public final class Dispatch {
  private static final int BATCH_BYTES = 8 << 20;
  // Keeps a task to seconds, so that progress shows and a retry is cheap.
  private static final int ROWS_PER_TASK = 100_000;

  private final Cluster cluster;
  private final Dataset<Row> cached;
  private final Survey survey = new Survey();

  /**
   * Reads the whole input, and so meets its faults before any gene is tested.
   *
   * @param name what messages call the input
   */
  public Dispatch(Job job, String name, Feed<Item> items, GeneSets sets, Criteria criteria) {
    cluster = job.cluster();
    boolean byColumn = sets.definitions().isEmpty();
    boolean byPosition = sets.needsPositions();
    List<Feed<Parcel>> parcels = new ArrayList<>();
    parcels.add(sets.assign(items).then(all -> packVariants(all, byColumn, byPosition)));
    Stream.of(sets.definitions(), GeneSets.annotations(job))
        .flatMap(Optional::stream)
        .forEach(feed -> parcels.add(feed.then(Dispatch::packDefinitions)));
    cached = job.cache(Feed.union(parcels).toRows(Parcel.SCHEMA, all -> all.map(Parcel::toRow)));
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
          InputException.quoteAll(survey.tally().examples(Tally.Topic.INPUT, Survey.IN_NO_GENE)));
    }
    checkLabels(job, criteria.labels());
  }

  private void checkLabels(Job job, Set<String> wanted) {
    Set<String> carried = survey.tally().counts(Tally.Topic.LABELS).keySet();
    if (!wanted.isEmpty() && carried.isEmpty()) {
      throw new InputException(
          "there are masks, but no variant has a label",
          "Give regenie's annotation file as --annotations, or a SAIGE group file as --genes");
    }
    List<String> unknown =
        wanted.stream().filter(l -> !carried.contains(l) && !l.equals(Mask.NO_LABEL)).toList();
    if (!unknown.isEmpty()) {
      String message =
          "Mask labels that no variant carries: "
              + InputException.quoteAll(unknown)
              + ". Labels in use include "
              + InputException.quoteAll(carried.stream().limit(10).toList())
              + ".";
      job.say(message);
      job.warn(message);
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
        .map(each -> new Parcel(each.getKey(), Parcel.Kind.VARIANTS, "", each.getValue().toBytes()))
        .then(() -> Cursor.of(List.of(survey.toParcel())));
  }

  private static Cursor<Parcel> packDefinitions(Cursor<GeneDefinition> all) {
    Survey survey = new Survey();
    return all.map(
            definition -> {
              survey.addDefinition(definition);
              return GeneContents.toParcel(definition);
            })
        .then(() -> Cursor.of(List.of(survey.toParcel())));
  }

  /** Returns what the pass found. */
  public Survey survey() {
    return survey;
  }

  /** Returns the parcels for the genes. */
  public Dataset<Row> parcels() {
    return cached.filter(col("kind").notEqual(Parcel.Kind.SURVEY.code));
  }

  /** Returns the parcels that hold variants. */
  public Feed<Parcel> variantParcels() {
    return Feed.of(cached.filter(col("kind").equalTo(Parcel.Kind.VARIANTS.code)))
        .then(rows -> rows.map(Parcel::of));
  }

  /** Returns the least number of tasks among which to share the genes. */
  public int tasks() {
    long tasks = Math.max(cluster.parallelism(), survey.rowsInGenes() / ROWS_PER_TASK);
    return (int) Math.min(tasks, survey.geneCount());
  }

  /** Partitions these parcels and the source's own by gene, in no particular order. */
  public Dataset<Row> scatter(List<Dataset<Row>> others) {
    return others.stream().reduce(parcels(), Dataset::union).repartition(tasks(), col("gene"));
  }
}
