package org.tfisher.spark;

import org.apache.spark.sql.types.StructType;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.tfisher.core.combine.GridPoint;
import org.tfisher.core.combine.Omnibus;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.InputFile;
import org.tfisher.spark.output.Numbers;
import org.tfisher.spark.source.Job;
import org.tfisher.spark.source.Notice;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;
import org.tfisher.spark.source.Survey;
import org.tfisher.spark.source.Tally;
import org.tfisher.spark.source.Tally.Topic;

/** What a finished scan says about itself: to run.json, and to a person. */
final class RunSummary {
  private static final String OK = GeneStatus.OK.label();

  private final Job job;
  private final SourceKind source;
  private final Settings settings;
  private final int traits;
  private final Tally tally;
  private final Map<String, List<InputFile>> files;

  RunSummary(Job job, SourceKind source, int traits, Tally tally) {
    this.job = job;
    this.source = source;
    this.traits = traits;
    this.tally = tally;
    settings = job.settings();
    files = job.files();
  }

  static String plural(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  List<GridPoint> grid() {
    return settings.combiner().points();
  }

  List<InputFile> inputs() {
    return files.values().stream().flatMap(List::stream).toList();
  }

  private long total(Topic topic) {
    return tally.counts(topic).values().stream().mapToLong(Long::longValue).sum();
  }

  /** Bonferroni's, over every row that has a p-value. */
  double threshold() {
    return 0.05 / (double) tally.count(Topic.GENES, OK);
  }

  /** Throws unless every test asked for has its row, and some have a p-value. */
  void check(long expectedRows) {
    if (total(Topic.GENES) != expectedRows) {
      throw new IllegalStateException(
          "expected " + expectedRows + " result rows, got " + total(Topic.GENES));
    }
    if (tally.count(Topic.GENES, OK) == 0) {
      List<String> reasons = new ArrayList<>();
      for (GeneStatus status : GeneStatus.values()) {
        long count = tally.count(Topic.GENES, status.label());
        if (count > 0) {
          reasons.add(plural(count, "gene") + " " + status.label() + " (" + status.meaning() + ")");
        }
      }
      throw new InputException(
          "nothing was tested: "
              + String.join("; ", reasons)
              + ". Variants dropped: "
              + breakdown(Topic.VARIANTS),
          "Check the inputs and the filters against these reasons");
    }
  }

  private String breakdown(Topic topic) {
    return tally.counts(topic).entrySet().stream()
        .filter(entry -> !entry.getKey().equals(OK))
        .map(entry -> String.format(Locale.ROOT, "%,d %s", entry.getValue(), entry.getKey()))
        .collect(Collectors.joining(", "));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(job.warnings());
    if (settings.get(Setting.OMNIBUS) == Omnibus.MVN) {
      warnings.add(Notice.MVN);
    }
    for (Notice notice : Notice.values()) {
      long count = tally.count(Topic.NOTICES, notice.name());
      if (count > 0) {
        warnings.add(notice.message(count, tally.examples(Topic.NOTICES, notice.name())));
      }
    }
    for (GeneStatus status : GeneStatus.values()) {
      long count = tally.count(Topic.GENES, status.label());
      if (count > 0 && status.isFailure()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "Genes with status %s: %,d, such as %s. They have no p-value: %s.",
                status.label(),
                count,
                InputException.quoteAll(tally.examples(Topic.GENES, status.label())),
                status.meaning()));
      }
    }
    return warnings;
  }

  /** Returns the contents of run.json. */
  Map<String, Object> record() {
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("traits", traits);
    counts.put("rows_read", total(Topic.TRAITS));
    counts.put("rows", tally.counts(Topic.INPUT));
    counts.putAll(job.counts());
    counts.put("genes", tally.counts(Topic.GENES));
    counts.put("variants", tally.counts(Topic.VARIANTS));
    Map<String, Object> environment = new LinkedHashMap<>();
    environment.put("spark", job.cluster().spark().version());
    environment.put("java", System.getProperty("java.version"));
    environment.put("lapack", String.join(" and ", tally.counts(Topic.LAPACK).keySet()));
    environment.put("java.io.tmpdir", System.getProperty("java.io.tmpdir"));

    Map<String, Object> record = new LinkedHashMap<>();
    record.put("command", source.label());
    record.put("source", source.label());
    record.put("options", Provenance.options(settings));
    record.put("inputs", Provenance.inputs(settings, files));
    record.put("details", job.details());
    record.put("counts", counts);
    record.put("significance_threshold", threshold());
    record.put("warnings", warnings());
    record.put("environment", environment);
    return record;
  }

  /** Returns the counts, the threshold and the top rows as a few lines of text. */
  String text(Ranking.Top top, StructType schema) {
    long outside = tally.count(Topic.INPUT, Survey.IN_NO_GENE);
    StringBuilder text = new StringBuilder();
    text.append("Read       ")
        .append(plural(total(Topic.TRAITS), source == SourceKind.GENOTYPES ? "variant" : "row"));
    text.append(" for ").append(plural(traits, "trait"));
    text.append(outside > 0 ? String.format(Locale.ROOT, " (%,d in no gene)\n", outside) : "\n");
    text.append("Genes      ").append(tested(Topic.GENES));
    text.append("Variants   ").append(tested(Topic.VARIANTS));
    text.append(
        String.format(
            Locale.ROOT,
            "Threshold  p < %s (0.05 over %s), passed by %,d\n\n",
            Numbers.format(threshold(), 3),
            plural(tally.count(Topic.GENES, OK), "test"),
            top.significant()));
    return text.append(table(top.rows(), schema)).toString();
  }

  private String tested(Topic topic) {
    String rest = breakdown(topic);
    return String.format(
        Locale.ROOT,
        "%,d of %,d tested%s\n",
        tally.count(topic, OK),
        total(topic),
        rest.isEmpty() ? "" : " (" + rest + ")");
  }

  private static String table(List<Row> top, StructType schema) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("gene", "trait", "mask", "p", "n_tested", "top_variant"));
    for (Row row : top) {
      lines.add(
          List.of(
              InputException.printable(row.getString(schema.fieldIndex("gene"))),
              InputException.printable(row.getString(schema.fieldIndex("trait"))),
              InputException.printable(row.getString(schema.fieldIndex("mask"))),
              Numbers.probability(row.getDouble(schema.fieldIndex("neg_log10_p")), 2),
              Integer.toString(row.getInt(schema.fieldIndex("n_tested"))),
              InputException.printable(Objects.toString(row.get(schema.fieldIndex("top_variant")), "NA"))));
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
