package org.tfisher.spark.scan;

import static org.apache.spark.sql.functions.col;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.variant.Variant;
import org.tfisher.io.output.OutputDirectory;
import org.tfisher.io.text.Numbers;
import org.tfisher.spark.aggregate.QValues;
import org.tfisher.spark.aggregate.ResultOrder;
import org.tfisher.spark.config.ScanOption;
import org.tfisher.spark.config.SourceKind;
import org.tfisher.spark.config.WrittenVariants;
import org.tfisher.spark.diagnostics.Counters;
import org.tfisher.spark.diagnostics.ScanContext;
import org.tfisher.spark.exec.BackgroundTask;
import org.tfisher.spark.exec.Feed;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.index.Annotations;
import org.tfisher.spark.index.GeneBlock;
import org.tfisher.spark.index.GeneIndex;
import org.tfisher.spark.index.GenePartitioner;
import org.tfisher.spark.index.GeneSets;
import org.tfisher.spark.index.InputStatistics;
import org.tfisher.spark.index.ListedVariants;
import org.tfisher.spark.index.Mask;
import org.tfisher.spark.index.MemberSets;
import org.tfisher.spark.index.OutsideFrequencies;
import org.tfisher.spark.index.SelectedGenes;
import org.tfisher.spark.index.VariantFilter;
import org.tfisher.spark.index.VariantRecord;
import org.tfisher.spark.output.Publisher;
import org.tfisher.spark.source.GeneSource;
import org.tfisher.spark.source.ScanPlan;
import org.tfisher.spark.source.SourceVariants;
import org.tfisher.spark.source.combine.CombineSource;
import org.tfisher.spark.source.genotypes.GenotypeSource;
import org.tfisher.spark.source.scores.ScoreSource;
import org.tfisher.spark.source.sumstats.SumstatsSource;

/**
 * A whole scan: its five stages, and every shuffle in them.
 *
 * <pre>
 * index      variants and gene definitions to each gene's members
 * fit        phenotypes to null models
 * test       each gene with all its masks: scores and covariance, select, whiten, tests,
 *            and one p-value over them
 * aggregate  q-values and ranks, of masks and of whole genes
 * publish    tables, then the report
 * </pre>
 *
 * <p>Genotypes are never shuffled: a gene's blocks say where its calls are, and its task reads
 * them.
 */
public final class Scan {
  // A result is sorted in about the time that so many bytes of input are read.
  private static final int BYTES_PER_RESULT = 50;
  private static final int BYTES_PER_RANKED = 400;
  // Spark would fill the heap with a larger table, not knowing of the null models that are there.
  private static final long MOST_BYTES_IN_MEMORY = 400 << 20;
  // Spark takes a table that tasks make from text for a few bytes, and would broadcast it whatever
  // its size.
  private static final String NO_BROADCAST = "merge";
  private static final String FAMILY = "family_of_tests";
  // The genes of so many variants make a hash table of some 100 MB.
  private static final long MOST_BROADCAST_ROWS = 1_000_000;

  /** What is known once the first two stages have run. */
  private record Prepared(
      GeneSource source,
      GeneIndex index,
      Dataset<Row> blocks,
      ScanPlan plan,
      Workload workload,
      Set<String> controlMasks) {}

  /**
   * A scan that has been aggregated, and is cached until its context is closed.
   *
   * @param ranked the results, strongest first, with {@link QValues#NEG_LOG10_Q}
   * @param genes the same for whole genes, unless the scan combines groups of p-values
   */
  public record Finished(
      ScanContext context,
      TestedTable tested,
      Dataset<Row> ranked,
      @Nullable Dataset<Row> genes,
      RunSummary summary) {}

  private final ScanContext context;
  private final SourceKind kind;

  private Scan(ScanContext context, SourceKind kind) {
    this.context = context;
    this.kind = kind;
  }

  /** Runs every stage but the last, which the caller may or may not want. */
  public static Finished run(ScanContext context, SourceKind kind) {
    Scan scan = new Scan(context, kind);
    return scan.closingOnFailure(
        () -> {
          Prepared prepared = scan.indexAndFit();
          Workload size = prepared.workload;
          try (TestProgress progress = new TestProgress(context, size)) {
            TestedTable tested = scan.test(prepared, progress);
            // Spark analyses these two while it runs the tests. They are cached only afterwards, or
            // it would plan them again when the input is released.
            try (BackgroundTask<Dataset<Row>> results =
                    new BackgroundTask<>(
                        () -> scan.aggregate(tested.results(), size.tests(), "trait", "mask"));
                BackgroundTask<Dataset<Row>> genes =
                    new BackgroundTask<>(
                        () -> scan.aggregate(tested.genes(), size.wholeGenes(), "trait"))) {
              RunSummary summary = scan.count(prepared, tested);
              return new Finished(
                  context,
                  tested,
                  scan.cache(results.result(), size.tests() * BYTES_PER_RANKED),
                  size.combinesMasks()
                      ? scan.cache(genes.result(), size.wholeGenes() * BYTES_PER_RANKED)
                      : null,
                  summary);
            }
          }
        });
  }

  /** Runs the first two stages, and describes the rest. */
  public static String dryRun(ScanContext context, SourceKind kind) {
    try (context) {
      Scan scan = new Scan(context, kind);
      return scan.closingOnFailure(() -> scan.indexAndFit().workload.dryRun(context, kind));
    }
  }

  private GeneSource open(VariantFilter filter) {
    return switch (kind) {
      case SCORES -> ScoreSource.scores(context, filter);
      case META -> ScoreSource.meta(context, filter);
      case GENOTYPES -> new GenotypeSource(context, filter);
      case SUMSTATS -> new SumstatsSource(context, filter);
      case COMBINE -> new CombineSource(context);
    };
  }

  // Stage 1, index, and stage 2, fit.

  private Prepared indexAndFit() {
    Annotations annotations = Annotations.open(context);
    VariantFilter filter = VariantFilter.of(context, annotations);
    Optional<OutsideFrequencies> frequencies = OutsideFrequencies.open(context, filter);
    GeneSource source;
    GeneSets sets;
    // Spark's first query is slow, and the driver has headers and phenotypes to read meanwhile.
    try (BackgroundTask<GeneSets> genes =
        new BackgroundTask<>(() -> GeneSets.of(context, annotations))) {
      source = open(filter);
      sets = genes.result();
    }
    Feed<VariantRecord> variants = variants(source, ListedVariants.of(sets, annotations));
    SelectedGenes selected = SelectedGenes.of(context, sets, variants, Scan::assignToGenes);
    GeneIndex index =
        new GeneIndex(
            context,
            assignToGenes(variants, selected.narrow(sets)),
            sets,
            selected,
            annotations,
            filter,
            source.counter());
    source.checkInput(index.statistics().counters());
    index.check(source.place());

    Dataset<Row> blocks =
        frequencies
            .map(file -> index.blocks().union(file.blocks(index, selected, Scan::assignToGenes)))
            .orElseGet(index::blocks);
    context.openCheckpoints(kind);
    ScanPlan plan = source.fit(index);
    InputStatistics found = index.statistics();
    Workload workload =
        new Workload(
            found.geneCount(),
            plan.masks(),
            plan.traits(),
            found.rowsInGenes(),
            // The rows of other inputs than genotypes are for one trait each.
            found.rowsInGenes() * plan.masks() * (kind == SourceKind.GENOTYPES ? plan.traits() : 1),
            kind != SourceKind.COMBINE);
    workload.checkSize(context);
    return new Prepared(
        source,
        index,
        blocks,
        plan,
        workload,
        filter.masks().stream()
            .filter(Mask::control)
            .map(Mask::name)
            .collect(Collectors.toUnmodifiableSet()));
  }

  /**
   * Shuffles summary statistics and their LD panel twice: by position, and then by id. Several
   * studies' sites are shuffled to compare their strands.
   */
  private Feed<VariantRecord> variants(GeneSource source, Optional<Feed<Variant>> listed) {
    SourceVariants variants = source.variants();
    if (variants instanceof SourceVariants.PanelMatching matching) {
      UnaryOperator<Dataset<Row>> grouped = groupedByKey(matching.tasks());
      return matching.records(grouped.apply(matching.byId(grouped.apply(matching.byPosition()))));
    }
    if (variants instanceof SourceVariants.StrandMatching matching) {
      return matching.records(groupedByKey(context.environment().parallelism()), listed);
    }
    return ((SourceVariants.Listed) variants).records();
  }

  private static UnaryOperator<Dataset<Row>> groupedByKey(int tasks) {
    return blocks -> blocks.repartition(tasks, col("gene")).sortWithinPartitions("gene", "kind");
  }

  /** Genes that are lists of variants need a join on each kind of key. Regions need none. */
  private static Feed<GeneSets.Assigned> assignToGenes(
      Feed<VariantRecord> variants, GeneSets sets) {
    if (sets instanceof MemberSets lists) {
      Dataset<Row> genes =
          lists.members().groupBy("key").agg(functions.collect_set("gene")).hint(NO_BROADCAST);
      return MemberSets.assigned(
          MemberSets.keyed(variants)
              .join(genes.toDF("key1", "by_locus"), col("locus").equalTo(col("key1")), "left")
              .join(genes.toDF("key2", "by_id"), col("id").equalTo(col("key2")), "left"));
    }
    return ((GeneSets.Local) sets).assign(variants);
  }

  // Stage 3, test.

  /** One shuffle brings each gene's definition, variants and any covariance to one task. */
  private TestedTable test(Prepared prepared, TestProgress progress) {
    context.say("Testing " + prepared.workload);
    ScanPlan plan = prepared.plan;
    Dataset<Row> blocks = plan.windows().stream().reduce(prepared.blocks, Dataset::union);
    if (plan.pairs() != null) {
      blocks = blocks.union(joinToGenes(plan.pairs(), prepared.workload.rows()));
    }
    Dataset<Row> byGene =
        plan.partitioner()
            .assign(blocks, plan.batches())
            .repartition(plan.partitioner().tasks(plan.batches()), col(GenePartitioner.TASK))
            .sortWithinPartitions(GenePartitioner.NUMBER, "gene", "kind", "trait");
    GeneTester tester =
        new GeneTester(plan, context, prepared.controlMasks, prepared.workload, progress.counts);
    long finished = tester.finishedTasks();
    if (finished > 0) {
      int tasks = plan.partitioner().tasks(plan.batches());
      context.say(
          String.format(
              Locale.ROOT,
              "Resuming: an earlier run finished %,d of the %s",
              finished,
              Numbers.plural(tasks, "task")));
      context.detail("resumed", new TreeMap<>(Map.of("tasks", (long) tasks, "finished", finished)));
    }
    TestedTable tested = tester.test(byGene);
    boolean everyVariant = context.settings().get(ScanOption.WRITE_VARIANTS) == WrittenVariants.ALL;
    return tested.over(cache(tested.rows(), prepared.workload.resultBytes(everyVariant)));
  }

  private static Dataset<Row> joinToGenes(ScanPlan.CovariancePairs covariance, long variants) {
    // By the join's key first, so that one shuffle serves both steps.
    Dataset<Row> genes =
        covariance
            .genes()
            .repartition(col("key"))
            .distinct()
            .hint(variants <= MOST_BROADCAST_ROWS ? "broadcast" : NO_BROADCAST);
    return covariance
        .pairs()
        .join(genes, "key")
        .select(
            col("gene"), functions.lit(GeneBlock.Kind.COVARIANCE.code), col("trait"), col("data"));
  }

  /** Runs the tests, and checks that every one that was asked for has its row. */
  private RunSummary count(Prepared prepared, TestedTable tested) {
    Counters counters = prepared.index.statistics().counters();
    tested.addCountersTo(counters);
    context.releaseInput();
    prepared.source.checkResults(counters);
    new InflationCheck(counters).report(context, kind);
    RunSummary summary = new RunSummary(context, kind, prepared.workload, counters);
    summary.check(prepared.workload);
    return summary;
  }

  // Stage 4, aggregate.

  /** One shuffle gathers each family of tests for its q-values, and another sorts all rows. */
  private Dataset<Row> aggregate(Dataset<Row> tests, long rows, String... familyColumns) {
    int tasks =
        (int) Math.min(10_000, 1 + rows * BYTES_PER_RESULT / context.environment().splitBytes());
    // Sorting by one number takes half as long as by names. Two of 20,000 families would share one
    // once in 1e11 runs.
    Column family =
        functions.xxhash64(Stream.of(familyColumns).map(functions::col).toArray(Column[]::new));
    Dataset<Row> results =
        QValues.add(
                tests.withColumn(FAMILY, family).repartition(tasks, col(FAMILY)),
                Window.partitionBy(FAMILY).orderBy(QValues.weakestFirst()))
            .drop(FAMILY);
    Column[] order = ResultOrder.strongestFirst(results);
    return (tasks == 1 ? results : results.repartitionByRange(tasks, order))
        .sortWithinPartitions(order);
  }

  // Stage 5, publish.

  /**
   * Writes a scan's output into a draft, and makes that the directory's output.
   *
   * @param amendments what to change in run.json
   * @param report draws the report's files from run.json
   * @return the run's warnings
   */
  public static List<String> publish(
      Finished scan,
      OutputDirectory.Draft draft,
      Map<String, Object> amendments,
      Function<JsonNode, Map<String, String>> report) {
    draft.protect(scan.summary.inputs());
    Publisher publisher = new Publisher(draft, scan.context.environment());
    publisher.addTable("variants", scan.tested.variants());
    if (scan.context.settings().flag(ScanOption.WRITE_SCORES)) {
      publisher.addTable("scores", scan.tested.scores());
      publisher.addTable("covariance", scan.tested.covariance());
    }
    publisher.addRankedTable("results", scan.ranked, scan.summary.grid());
    if (scan.genes != null) {
      publisher.addRankedTable("genes", scan.genes, List.of());
    }
    Map<String, Object> record = scan.summary.record();
    record.putAll(amendments);
    return publisher.publish(record, scan.summary.warnings(), report);
  }

  private Dataset<Row> cache(Dataset<Row> rows, long bytes) {
    return context.cacheResult(
        rows,
        bytes > mostBytesInMemory() ? StorageLevel.DISK_ONLY() : StorageLevel.MEMORY_AND_DISK());
  }

  private long mostBytesInMemory() {
    return Math.max(
        MOST_BYTES_IN_MEMORY,
        context.environment().runsTasksHere() ? Runtime.getRuntime().maxMemory() / 10 : 0);
  }

  private <T> T closingOnFailure(Supplier<T> stages) {
    boolean done = false;
    try {
      T result = stages.get();
      done = true;
      return result;
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      try {
        SparkFailures.throwInputFault(e);
      } catch (InputException fault) {
        context.discardNewCheckpoints(!(e instanceof InputException));
        throw fault;
      }
      throw e;
    } finally {
      if (!done) {
        context.close();
      }
    }
  }
}
