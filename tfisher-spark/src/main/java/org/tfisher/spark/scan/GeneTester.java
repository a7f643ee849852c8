package org.tfisher.spark.scan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.LinearAlgebra;
import org.tfisher.core.variant.Variant;
import org.tfisher.io.text.Cursor;
import org.tfisher.spark.config.ScanOption;
import org.tfisher.spark.config.ScanOptions;
import org.tfisher.spark.config.WrittenVariants;
import org.tfisher.spark.diagnostics.Counters;
import org.tfisher.spark.diagnostics.ScanContext;
import org.tfisher.spark.exec.Checkpoints;
import org.tfisher.spark.exec.Feed;
import org.tfisher.spark.exec.RowFormat;
import org.tfisher.spark.index.GeneBlock;
import org.tfisher.spark.index.GenePartitioner;
import org.tfisher.spark.source.GeneInput;
import org.tfisher.spark.source.GeneReader;
import org.tfisher.spark.source.SavedScores;
import org.tfisher.spark.source.ScanPlan;
import org.tfisher.spark.source.TestUnit;
import org.tfisher.spark.source.WholeGene;

/** The work of one task of the test stage: it has the source read each gene, and tests it. */
final class GeneTester implements Serializable {
  private static final long serialVersionUID = 1L;

  private final GeneReader reader;
  private final StructType sourceColumns;
  private final MaskTester masks;
  private final Set<String> controls;
  private final boolean wholeGenes;
  private final boolean saving;
  private final WrittenVariants written;
  private final double logFollowUp;
  private final int runs;
  private final @Nullable Checkpoints checkpoints;
  private final String checkpointPrefix;
  private final TestProgress.Counts progress;

  GeneTester(
      ScanPlan plan,
      ScanContext context,
      Set<String> controls,
      Workload workload,
      TestProgress.Counts progress) {
    ScanOptions options = context.settings();
    reader = plan.reader();
    sourceColumns = plan.columns();
    masks = new MaskTester(options);
    this.controls = controls;
    this.progress = progress;
    wholeGenes = workload.combinesMasks();
    saving = options.flag(ScanOption.WRITE_SCORES);
    written = options.get(ScanOption.WRITE_VARIANTS);
    // The threshold is not known until every gene is tested. This lies above it, unless nine genes
    // in ten have no p-value. It does not depend on the other traits.
    logFollowUp =
        Math.log(Math.max(0.001, Math.min(0.05, 0.5 / (double) workload.findingsPerTrait())));
    runs = plan.partitioner().tasks(1);
    // Genes that arrive with all their data are tested in less time than it takes to read them
    // again.
    Optional<String> layout = plan.partitioner().layout();
    checkpoints = layout.isPresent() ? context.checkpoints() : null;
    checkpointPrefix =
        checkpoints == null
            ? ""
            : "test-"
                + Checkpoints.digest(
                    List.of(layout.orElseThrow(), plan.layout(), format().schema().json()))
                + "-";
  }

  /** Returns how many of the tasks an earlier run has finished. */
  long finishedTasks() {
    return checkpoints == null ? 0 : checkpoints.count(checkpointPrefix);
  }

  /** Takes {@link GeneBlock}s that are sorted by task and gene within their partitions. */
  TestedTable test(Dataset<Row> blocks) {
    int number = blocks.schema().fieldIndex(GenePartitioner.NUMBER);
    return new TestedTable(
        Feed.of(blocks)
            .toRows(
                format().schema(),
                rows -> rows.iterator().groups(row -> row.getInt(number)).flatMap(this::resume)),
        ResultColumns.variants(sourceColumns).schema());
  }

  private RowFormat<Object> format() {
    return TestedTable.format(
        masks.columns(sourceColumns), ResultColumns.genes(sourceColumns), saving);
  }

  /** Returns a task's rows: those that an earlier run or attempt saved, or else new ones. */
  private Cursor<Row> resume(Cursor.Group<Integer, Row> task) {
    if (checkpoints == null) {
      return test(task);
    }
    String name = checkpointPrefix + task.key();
    Cursor<Row> saved = checkpoints.findRows(name).orElse(null);
    if (saved == null) {
      return checkpoints.saving(name, test(task));
    }
    task.items().iterator().forEachRemaining(unneeded -> {});

    return saved.map(
        row -> {
          if (TestedTable.isMask(row)) {
            progress.resumed().increment();
          }
          return row;
        });
  }

  private Cursor<Row> test(Cursor.Group<Integer, Row> task) {
    Counters counters = new Counters();
    counters.add(Counters.Topic.LAPACK, LinearAlgebra.fastest().isNative() ? "native" : "java", 1);
    RowFormat<Object> format = format();
    VariantRows variants =
        new VariantRows(written, ResultColumns.variants(sourceColumns), logFollowUp);

    Map<String, GeneMasks> byTrait = new HashMap<>();
    return reader
        .read(
            task.key() / runs,
            task.items().map(GeneBlock::of).iterator().groups(GeneBlock::gene),
            counters)
        .flatMap(each -> test(each, byTrait, format, variants, counters))
        .then(() -> Cursor.of(List.of(format.row(counters))));
  }

  private Cursor<Row> test(
      GeneInput next,
      Map<String, GeneMasks> byTrait,
      RowFormat<Object> format,
      VariantRows variants,
      Counters counters) {
    if (next instanceof TestUnit unit) {
      TestedUnit tested = masks.test(unit, counters);
      progress.tested().increment();
      Cursor<Row> rows = Cursor.of(variants.add(tested, format.row(tested)));
      if (!wholeGenes) {
        return rows.then(() -> Cursor.of(variants.finish(unit.trait(), 0)));
      }
      byTrait
          .computeIfAbsent(unit.trait(), any -> new GeneMasks())
          .add(tested, controls.contains(unit.mask()));
      return rows;
    }
    if (next instanceof WholeGene gene) {
      TestedGene tested = finish(gene, Objects.requireNonNull(byTrait.remove(gene.trait())));
      counters.add(Counters.Topic.WHOLE_GENES, tested.status().label(), tested.name());
      if (tested.pValue() != null) {
        InflationCheck.count(tested.trait(), tested.pValue().logP(), counters);
      }
      List<Row> rows =
          new ArrayList<>(
              variants.finish(gene.trait(), tested.pValue() == null ? 0 : tested.pValue().logP()));
      rows.add(format.row(tested));
      return Cursor.of(rows);
    }
    return SavedScoreColumns.parts((SavedScores) next).map(format::row);
  }

  /**
   * A gene that shows an association gets its studies' own effects, and is tested again without its
   * strongest variant.
   */
  private TestedGene finish(WholeGene gene, GeneMasks all) {
    TestedGene tested = all.finish(gene.trait());
    if (tested.pValue() == null || tested.pValue().logP() > logFollowUp) {
      return tested;
    }
    tested = tested.withStudies(all.studyEffects(tested.pValue().bestMask()));
    TestedVariants.Top top;
    try {
      top = all.top();
      for (Map.Entry<Variant, Double> rare : gene.collapsed().get().entrySet()) {
        top = top.or(rare.getKey(), rare.getValue());
      }
    } catch (ArithmeticException e) {
      // The strongest variant is then not known, and its columns stay empty.
      return tested;
    }
    GeneMasks rest = new GeneMasks();
    Cursor<TestUnit> units = gene.without().apply(top.variant());
    for (TestUnit unit = units.next(); unit != null; unit = units.next()) {
      if (!controls.contains(unit.mask())) {
        rest.add(masks.test(unit, new Counters()), false);
      }
    }
    TestedGene again = rest.finish(gene.trait());
    return tested.without(
        top,
        again.pValue() != null
            ? again.pValue().logP()
            : again.status().isFailure() ? Double.NaN : 0);
  }
}
