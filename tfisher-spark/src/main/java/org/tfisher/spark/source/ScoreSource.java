package org.tfisher.spark.source;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.format.CovarianceTable;
import org.tfisher.spark.format.Header;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.MetaCovFile;
import org.tfisher.spark.format.MetaScoreFile;
import org.tfisher.spark.format.Regions;
import org.tfisher.spark.format.Score;
import org.tfisher.spark.format.ScoreTable;
import org.tfisher.spark.format.TableFormat;

/** Genes from tables of scores and their covariance. */
public final class ScoreSource {
  /** The covariance's parcels, and how to read them. */
  private record Routed(Dataset<Row> parcels, Linkage linkage) {}

  private final Cluster cluster;
  private final Settings settings;
  private final FrequencyFilter filter;
  private final Table scores;
  private final @Nullable Table covariance;

  /** Checks the options against the inputs' headers. */
  public ScoreSource(Cluster cluster, Settings settings) {
    this.cluster = cluster;
    this.settings = settings;
    filter = FrequencyFilter.of(settings);
    boolean independent = settings.find(Setting.INDEPENDENT).orElse(false);
    if (independent == settings.find(Setting.COVARIANCE).isPresent()) {
      throw new InputException(
          independent
              ? "both --covariance and --independent were given"
              : "the scores have no covariance",
          "Give --covariance, or else --independent if no two variants of a gene are correlated");
    }
    scores = open(Setting.SCORES, ScoreTable.COLUMNS, MetaScoreFile.COLUMNS, ScoreTable.EXPECTED);
    scores.headers().forEach(this::scoreFormat);
    allOrNone(scores, header -> header.has("trait"), "a trait column");
    covariance =
        independent
            ? null
            : open(
                Setting.COVARIANCE,
                CovarianceTable.COLUMNS,
                MetaCovFile.COLUMNS,
                CovarianceTable.EXPECTED);
    if (covariance != null) {
      checkCovariance(covariance);
    }
  }

  private Table open(Setting<Input> input, Set<String> own, Set<String> others, String expected) {
    Set<String> columns = new HashSet<>(own);
    columns.addAll(others);
    return new Table(cluster, settings.get(input), input.name(), columns, expected);
  }

  private TableFormat<Score> scoreFormat(Header header) {
    boolean meta = MetaScoreFile.recognizes(header);
    TableFormat<Score> format = meta ? new MetaScoreFile(header) : new ScoreTable(header);
    if (settings.find(Setting.GENES).isEmpty() && (meta || !header.has("gene"))) {
      throw new InputException(
          header.place(), "the scores have no gene column", "Define the genes with --genes");
    }
    if (!meta && filter.needsCount() && !(header.has("af") && header.has("n"))) {
      throw header.lacks(header.has("af") ? "'n'" : "'af'", "--min-mac needs both af and n");
    }
    if (!meta && filter.needsFrequency()) {
      header.require("af", "--max-maf needs it");
    }
    return format;
  }

  private void checkCovariance(Table table) {
    allOrNone(table, MetaCovFile::recognizes, "the layout of rvtests or RAREMETALWORKER");
    for (Header header : table.headers()) {
      // Each format checks its columns as it is made.
      TableFormat<?> format =
          MetaCovFile.recognizes(header)
              ? new MetaCovFile(header, new Regions(List.of()))
              : new CovarianceTable(header);
      if (format instanceof CovarianceTable
          && header.has("trait")
          && !scores.headers().get(0).has("trait")) {
        throw new InputException(
            header.place(),
            "the covariance has a trait column and the scores have none",
            "Add one to the scores, or keep one trait's rows and remove it");
      }
    }
    allOrNone(table, header -> header.has("covariance"), "a covariance column");
  }

  private static void allOrNone(Table table, Predicate<Header> property, String what) {
    Header first = table.headers().get(0);
    for (Header other : table.headers()) {
      if (property.test(other) != property.test(first)) {
        throw new InputException(
            other.place(),
            "only one of this and " + first.place() + " has " + what,
            "Give files of one kind");
      }
    }
  }

  /** Reads the scores, and plans the rest. */
  public Plan plan() {
    GeneSets sets = GeneSets.of(cluster, settings);
    Table.Reading<Score> reading = scores.read(this::scoreFormat);
    Dispatch dispatch =
        new Dispatch(
            scores.headers().get(0).place(),
            reading
                .values()
                .then(rows -> rows.map(row -> new ScoreRow(row.value(), row.part()).toItem())),
            sets);
    Routed routed = covariance == null ? null : route(covariance, dispatch);
    ScoreAssembler assembler =
        new ScoreAssembler(
            dispatch.survey().traits(),
            filter,
            settings.get(Setting.MAX_VARIANTS),
            routed == null ? null : routed.linkage,
            reading.places());
    if (covariance == null || routed == null) {
      return new Plan(dispatch, dispatch.parcels(), assembler, tally -> {});
    }
    Table table = covariance;
    return new Plan(
        dispatch,
        dispatch.parcels().union(routed.parcels),
        assembler,
        tally -> checkOverlap(table, tally));
  }

  private static Routed route(Table table, Dispatch dispatch) {
    Header first = table.headers().get(0);
    if (MetaCovFile.recognizes(first)) {
      Regions spans = new Regions(dispatch.survey().spans());
      var windows = table.read(header -> new MetaCovFile(header, spans));
      return new Routed(
          WindowLinkage.route(windows.values(), spans), new WindowLinkage(windows.places()));
    }
    var pairs = table.read(CovarianceTable::new);
    return new Routed(
        PairLinkage.route(pairs.values(), dispatch.parcels()),
        new PairLinkage(new CovarianceTable(first).holdsCorrelations(), pairs.places()));
  }

  /** Shows how the covariance's first rows name their variants. */
  private static String firstFields(Table table) {
    List<String> names =
        table
            .<String>read(
                header -> {
                  int id = header.find("variant1", "chrom");
                  int pos = header.has("variant1") ? -1 : header.find("start_pos", "current_pos");
                  return rows ->
                      rows.map(row -> row.text(id) + (pos < 0 ? "" : ":" + row.text(pos)));
                })
            .values()
            .examples(rows -> rows.map(Table.Sourced::value));
    return names.isEmpty() ? "no rows" : Notice.quoteAll(names.stream().distinct().toList());
  }

  private static void checkOverlap(Table table, Tally tally) {
    String place = table.headers().get(0).place();
    Map<String, Long> have = tally.counts(Tally.Topic.HAVE_COVARIANCE);
    if (have.isEmpty()) {
      throw new InputException(
          place,
          "the covariance matches no variant of any gene. It has "
              + firstFields(table)
              + "; the scores have "
              + Notice.quoteAll(tally.examples(Tally.Topic.INPUT, Survey.IN_GENES)),
          "Give the covariance that belongs to these scores, or --independent if there is none");
    }
    for (String trait : tally.counts(Tally.Topic.NEED_COVARIANCE).keySet()) {
      if (!have.containsKey("") && !have.containsKey(trait)) {
        throw new InputException(
            place,
            "the covariance matches no variant of the trait " + InputException.quote(trait),
            "Add that trait's rows, or remove the trait column to use one covariance for all");
      }
    }
  }
}
