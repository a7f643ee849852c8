package org.tfisher.spark.index;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.tfisher.io.text.Cursor;
import org.tfisher.spark.diagnostics.Counters;
import org.tfisher.spark.diagnostics.ScanContext;
import org.tfisher.spark.diagnostics.Warning;
import org.tfisher.spark.exec.Feed;
import org.tfisher.spark.format.InputException;

/**
 * Each gene's definition and variants, cached as {@link GeneBlock}s, and the driver's counts of
 * them.
 */
public final class GeneIndex {

  // Keeps a task to seconds, so that progress shows and a retry is cheap.
  private static final int ROWS_PER_TASK = 500_000;
  // Enough to name every human chromosome in a warning.
  private static final int MAX_CONTIGS = 25;
  private static final String MONTH = "(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)";
  private static final Pattern DATE =
      Pattern.compile(
          "\\d\\d?[-./ ]"
              + MONTH
              + "(-\\d+)?|"
              + MONTH
              + "[-./ ]\\d\\d?|\\d+([-/.])\\d\\d?\\4\\d+( 00:00:00)?");

  /** Looks at each row of the input. */
  public interface RowCounter extends Serializable {
    /** Counts what the source wants counted, and returns whether the row is a variant's. */
    boolean admits(VariantRecord item, Counters counters);
  }

  private final ScanContext context;
  private final GeneSets sets;
  private final SelectedGenes selected;
  private final Annotations annotations;
  private final VariantFilter filter;
  private final Dataset<Row> cached;
  private final InputStatistics statistics = new InputStatistics();

  /** Reads the whole input, so that its faults are met before any gene is tested. */
  public GeneIndex(
      ScanContext context,
      Feed<GeneSets.Assigned> variants,
      GeneSets sets,
      SelectedGenes selected,
      Annotations annotations,
      VariantFilter filter,
      RowCounter counter) {
    this.context = context;
    this.annotations = annotations;
    this.filter = filter;
    this.sets = sets;
    this.selected = selected;
    boolean byColumn = sets.definitions().isEmpty();
    boolean byPosition = sets.needsPositions();
    List<Feed<GeneBlock>> blocks = new ArrayList<>();
    blocks.add(
        variants.then(all -> packVariants(all, selected, counter, filter, byColumn, byPosition)));
    annotations.blocks().ifPresent(blocks::add);
    sets.definitions()
        .filter(any -> !annotations.definesGenes())
        .map(feed -> feed.then(all -> DefinitionBlocks.pack(all, new InputStatistics())))
        .ifPresent(blocks::add);
    cached =
        context.cache(
            selected
                .keep(Feed.union(blocks))
                .toRows(GeneBlock.SCHEMA, all -> all.map(GeneBlock::toRow)));
    cached
        .filter(col("kind").equalTo(GeneBlock.Kind.STATISTICS.code))
        .collectAsList()
        .forEach(row -> statistics.add(GeneBlock.of(row)));
  }

  /**
   * Refuses an input that gives no gene a variant, and reports what side tables leave unmatched.
   *
   * @param name what messages call the input
   */
  public void check(String name) {
    if (statistics.traits().isEmpty()) {
      throw new InputException(
          name, "nothing was tested: there are no rows", "Check the step that wrote it");
    }
    SideTables sideTables = new SideTables(context, statistics);
    if (annotations.hasConsequences()) {
      sideTables.checkConsequences(annotations);
    }
    selected.check(context, statistics);
    if (statistics.rowsInGenes() == 0) {
      throw sets.noOverlap(
          InputException.quoteAll(
              statistics.counters().examples(Counters.Topic.INPUT, InputStatistics.IN_NO_GENE)));
    }
    if (sets instanceof MemberSets) {
      sideTables.checkSets();
    }
    if (annotations.blocks().isPresent() && !annotations.definesGenes()) {
      sideTables.checkGenes(annotations, !filter.labels().isEmpty());
    }
    sideTables.checkLabels(filter, annotations.hasConsequences());
    sideTables.checkLists(filter);
    checkBuilds();
    checkContigs();
    statistics.keep(selected);
    statistics.genes().stream()
        .filter(DATE.asMatchPredicate())
        .forEach(gene -> statistics.counters().warn(Warning.DATE_NAME, gene));
  }

  private void checkContigs() {
    List<String> contigs = statistics.contigsWithoutGenes();
    if (!contigs.isEmpty() && sets.definitions().isPresent()) {
      context.sayAndWarn(
          Warning.CONTIG_WITHOUT_GENES.message(
              contigs.size(), contigs.stream().limit(MAX_CONTIGS).toList()));
    }
  }

  private void checkBuilds() {
    Set<String> genes = statistics.counters().counts(Counters.Topic.GENE_BUILDS).keySet();
    Set<String> variants = statistics.counters().counts(Counters.Topic.VARIANT_BUILDS).keySet();
    if (genes.size() == 1 && variants.size() == 1 && !genes.equals(variants)) {
      context.sayAndWarn(
          "By the ends of their chromosomes, the genes are in "
              + genes.iterator().next()
              + " and the variants in "
              + variants.iterator().next()
              + ". If so, the results name the wrong genes. Give genes in the variants' build.");
    }
  }

  private static Cursor<GeneBlock> packVariants(
      Cursor<GeneSets.Assigned> all,
      SelectedGenes selected,
      RowCounter counter,
      VariantFilter filter,
      boolean byColumn,
      boolean byPosition) {
    InputStatistics statistics = new InputStatistics();
    Cursor<GeneBlock.Entry> entries =
        all.flatMap(
            next -> {
              VariantRecord item = next.item();
              if (!counter.admits(item, statistics.counters())) {
                return () -> null;
              }
              List<String> genes = selected.among(next, statistics);
              SideTables.lookUp(item.variant(), filter, statistics);
              if (byColumn && next.genes().isEmpty()) {
                statistics.counters().warn(Warning.NO_GENE_NAME, item.variant().id());
              } else if (byPosition && !item.variant().hasPosition()) {
                statistics.counters().warn(Warning.NO_POSITION, item.variant().id());
              }
              return Cursor.of(genes)
                  .map(gene -> new GeneBlock.Entry(gene, GeneBlock.Kind.VARIANTS, item::packInto));
            });
    return GeneBlock.batches(entries).then(() -> Cursor.of(List.of(statistics.toBlock())));
  }

  /** Returns what the pass found. */
  public InputStatistics statistics() {
    return statistics;
  }

  /** Returns the blocks of definitions and variants. */
  public Dataset<Row> blocks() {
    return cached.filter(col("kind").notEqual(GeneBlock.Kind.STATISTICS.code));
  }

  /** Returns the blocks that hold variants. */
  public Feed<GeneBlock> variantBlocks() {
    return Feed.of(cached.filter(col("kind").equalTo(GeneBlock.Kind.VARIANTS.code)))
        .then(rows -> rows.map(GeneBlock::of));
  }

  /** Returns the number of tasks among which to share the genes: at least those wanted. */
  public int tasks(double wanted) {
    double rows = statistics.genes().stream().mapToDouble(statistics::rows).sum();
    double tasks = Math.max(wanted, rows / ROWS_PER_TASK);
    return Math.min(context.environment().wholeRounds(tasks), statistics.geneCount());
  }
}
