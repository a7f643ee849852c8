package org.tfisher.spark.scan;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.io.text.Numbers;
import org.tfisher.spark.config.SourceKind;
import org.tfisher.spark.diagnostics.Counters;
import org.tfisher.spark.diagnostics.Counters.Topic;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.index.InputStatistics;
import org.tfisher.spark.index.SelectedGenes;

/** The few lines with which a scan ends. */
record SummaryText(SourceKind source, int traits, int genes, Counters counters) {
  private static final int TOP_ROWS = 10;
  // More significant rows than these take a second query to count.
  private static final int COUNTED_ROWS = 5_000;
  private static final List<String> GENE_COLUMNS =
      List.of("gene", "trait", "p", "best_mask", "best_test", "n_variants", "top_variant");
  private static final List<String> GROUP_COLUMNS =
      List.of("gene", "trait", "mask", "p", "n_tested", "top_variant");
  private static final String OK = GeneStatus.OK.label();

  /** Lists the counts other than that of ok. */
  static String breakdown(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .filter(entry -> !entry.getKey().equals(OK))
        .map(entry -> String.format(Locale.ROOT, "%,d %s", entry.getValue(), entry.getKey()))
        .collect(Collectors.joining(", "));
  }

  String text(double threshold, Dataset<Row> ranked) {
    boolean groups = source == SourceKind.COMBINE;
    List<String> header = groups ? GROUP_COLUMNS : GENE_COLUMNS;
    Topic counted = groups ? Topic.GENES : Topic.WHOLE_GENES;
    Dataset<Row> tested =
        ranked
            .select("neg_log10_p", header.toArray(String[]::new))
            .filter(col("neg_log10_p").isNotNull());
    List<Row> top = tested.takeAsList(COUNTED_ROWS);
    double least = -Math.log10(threshold);
    long significant = top.stream().filter(row -> row.<Double>getAs("neg_log10_p") > least).count();
    if (significant == COUNTED_ROWS) {
      significant = tested.filter(col("neg_log10_p").gt(least)).count();
    }
    long unselected = counters.count(Topic.INPUT, SelectedGenes.NOT_SELECTED);
    long outside = counters.count(Topic.INPUT, InputStatistics.IN_NO_GENE);
    Map<String, Long> variants = counters.counts(Topic.VARIANTS);
    Long collapsed = variants.remove(DropReason.COLLAPSED.label());
    variants.merge(OK, collapsed == null ? 0 : collapsed, Long::sum);
    return line(
            "Read",
            Numbers.plural(
                    counters.total(Topic.TRAITS),
                    source == SourceKind.GENOTYPES ? "variant" : "row")
                + " for "
                + Numbers.plural(traits, "trait")
                + (outside > 0
                    ? String.format(
                        Locale.ROOT, " (%,d in no %s)", outside, groups ? "group" : "gene")
                    : ""))
        + (unselected > 0
            ? line(
                "Selected",
                Numbers.plural(genes, "gene")
                    + String.format(
                        Locale.ROOT, "; %,d of those read are outside the selection", unselected))
            : "")
        + line(groups ? "Groups" : "Genes", tested(counters.counts(counted)))
        + (counters.total(Topic.GENES) > counters.total(counted)
            ? line("Masks", tested(counters.counts(Topic.GENES)))
            : "")
        + line(
            groups ? "P-values" : "Variants",
            tested(variants)
                + (collapsed == null
                    ? ""
                    : String.format(Locale.ROOT, "; %,d as ultra_rare", collapsed)))
        + (counters.total(Topic.GENES) > genes
            ? line(
                "",
                groups
                    ? "Each is counted once for each trait and mask."
                    : "A gene is counted once for each trait, and a variant for each trait and"
                        + " mask.")
            : "")
        + (counters.total(Topic.CALLS) > 0
            ? line("Calls", "made missing in genes: " + breakdown(counters.counts(Topic.CALLS)))
            : "")
        + line(
            "Threshold",
            String.format(
                Locale.ROOT,
                "p < %s (0.05 over %s), passed by %,d",
                Numbers.format(threshold, 3),
                Numbers.plural(counters.count(counted, OK), groups ? "test" : "gene"),
                significant))
        + "\n"
        + table(header, top.subList(0, Math.min(TOP_ROWS, top.size())));
  }

  private static String line(String title, String text) {
    return String.format(Locale.ROOT, "%-11s%s", title, text) + "\n";
  }

  private static String tested(Map<String, Long> counts) {
    String rest = breakdown(counts);
    return String.format(
        Locale.ROOT,
        "%,d of %,d tested%s",
        counts.getOrDefault(OK, 0L),
        counts.values().stream().mapToLong(Long::longValue).sum(),
        rest.isEmpty() ? "" : " (" + rest + ")");
  }

  private static String table(List<String> header, List<Row> top) {
    List<List<String>> lines = new ArrayList<>(List.of(header));
    for (Row row : top) {
      String p = Numbers.probability(row.<Double>getAs("neg_log10_p"), 2);
      lines.add(
          header.stream()
              .map(
                  name ->
                      name.equals("p") ? p : Objects.toString(row.get(row.fieldIndex(name)), "-"))
              .map(InputException::printable)
              .toList());
    }
    StringBuilder table = new StringBuilder();
    for (List<String> line : lines) {
      for (int i = 0; i < line.size() - 1; i++) {
        int column = i;
        int width = lines.stream().mapToInt(each -> each.get(column).length()).max().orElseThrow();
        table.append(line.get(i)).append(" ".repeat(width + 2 - line.get(i).length()));
      }
      table.append(line.get(line.size() - 1)).append('\n');
    }
    return table.toString();
  }
}
