package org.tfisher.spark.source;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.tfisher.spark.format.Cursor;

/**
 * What a source hands to the pipeline once it has surveyed its input.
 *
 * @param parcels the dispatch's parcels and any of the source's own
 * @param verdict throws if the counts of the finished run show that the input was at fault
 */
public record Plan(
    Dispatch dispatch, Dataset<Row> parcels, Assembler assembler, Consumer<Tally> verdict) {
  // Keeps a task to seconds, so that progress shows and a retry is cheap.
  private static final int ROWS_PER_TASK = 100_000;

  /** Builds a gene for each trait and mask, on an executor. */
  public interface Assembler extends Serializable {
    /** Reads all the parcels of the named gene. */
    Cursor<Gene> assemble(String gene, Cursor.Lookahead<Parcel> parcels, Tally tally);
  }

  /** Partitions the parcels by gene, in the order that {@link #genes} needs. */
  public Dataset<Row> partitioned(Cluster cluster) {
    Survey survey = dispatch.survey();
    long tasks = Math.max(cluster.parallelism(), survey.rowsInGenes() / ROWS_PER_TASK);
    return parcels
        .repartition((int) Math.min(tasks, survey.geneCount()), col("gene"))
        .sortWithinPartitions("gene", "kind", "trait");
  }

  /** Assembles the genes of one partition, holding one gene's parcels at a time. */
  public static Cursor<Gene> genes(Cursor<Row> partition, Assembler assembler, Tally tally) {
    Cursor.Lookahead<Parcel> parcels = partition.map(Parcel::of).iterator();
    return parcels
        .groups(Parcel::gene)
        .flatMap(group -> assembler.assemble(group.key(), group.items().iterator(), tally));
  }
}
