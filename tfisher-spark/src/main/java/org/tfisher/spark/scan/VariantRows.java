package org.tfisher.spark.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.tfisher.core.combine.Combination;
import org.tfisher.spark.config.WrittenVariants;
import org.tfisher.spark.exec.PackedRows;
import org.tfisher.spark.exec.RowFormat;

/**
 * Gives each mask's row its variants, or holds the row back until its gene shows whether they are
 * wanted.
 */
final class VariantRows {
  private record Waiting(Row row, List<TestedVariants.Entry> variants, double logP) {}

  private final WrittenVariants wanted;
  private final RowFormat<TestedVariants.Entry> format;

  private final double logBound;
  private final Map<String, List<Waiting>> byTrait = new HashMap<>();

  /** Takes ln of the p-value up to which a gene may be significant. */
  VariantRows(WrittenVariants wanted, RowFormat<TestedVariants.Entry> format, double logBound) {

    this.wanted = wanted;
    this.format = format;

    this.logBound = logBound;
  }

  /** Takes a mask's row, and returns it unless it must wait for {@link #finish}. */
  List<Row> add(TestedUnit tested, Row row) {
    if (wanted != WrittenVariants.SIGNIFICANT) {
      return List.of(wanted == WrittenVariants.ALL ? with(row, tested.variants().entries()) : row);
    }
    Combination own = tested.result().combination();
    byTrait
        .computeIfAbsent(tested.unit().trait(), any -> new ArrayList<>())
        .add(new Waiting(row, tested.variants().entries(), own == null ? 0 : own.logP()));
    return List.of();
  }

  /**
   * Returns a trait's waiting rows. They have variants if the gene's p-value, or any mask's, is
   * small.
   */
  List<Row> finish(String trait, double geneLogP) {
    List<Waiting> masks = Objects.requireNonNullElse(byTrait.remove(trait), List.of());
    boolean small = geneLogP <= logBound || masks.stream().anyMatch(mask -> mask.logP <= logBound);
    return masks.stream().map(mask -> small ? with(mask.row, mask.variants) : mask.row).toList();
  }

  private Row with(Row row, List<TestedVariants.Entry> variants) {
    return TestedTable.withVariants(row, PackedRows.pack(format, variants));
  }
}
