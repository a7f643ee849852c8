package org.tfisher.spark;

import static org.apache.spark.sql.functions.col;

import java.util.Locale;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.tfisher.core.combine.TFisher;
import org.tfisher.spark.source.Cluster;
import org.tfisher.spark.source.Dispatch;
import org.tfisher.spark.source.Feed;
import org.tfisher.spark.source.Plan;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;
import org.tfisher.spark.source.Survey;
import org.tfisher.spark.source.Tally;

/** What every source feeds: partition by gene, select, whiten, test, and count what happened. */
final class Pipeline {
  private Pipeline() {}

  static ScanResult run(
      Cluster cluster, String command, Settings settings, Plan plan, Consumer<String> progress) {
    try (Dispatch dispatch = plan.dispatch()) {
      Survey survey = dispatch.survey();
      progress.accept(
          String.format(
              Locale.ROOT,
              "Testing %s for %s",
              RunSummary.plural(survey.geneCount(), "gene"),
              RunSummary.plural(survey.traits().size(), "trait")));
      TFisher test =
          TFisher.of(settings.get(Setting.TAU)).withOmnibus(settings.get(Setting.OMNIBUS));
      Plan.Assembler assembler = plan.assembler();
      Dataset<Row> outcomes =
          Feed.of(plan.partitioned(cluster))
              .toRows(Outcomes.SCHEMA, parcels -> Outcomes.of(parcels, assembler, test))
              .persist();
      ScanResult result = null;
      try {
        Tally tally = survey.tally();
        for (Row row :
            outcomes.filter(col("gene").isNull()).select(Outcomes.PACKED).collectAsList()) {
          tally.addPacked((byte[]) row.get(0));
        }
        plan.verdict().accept(tally);
        RunSummary summary = new RunSummary(cluster, command, settings, tally);
        summary.check((long) survey.geneCount() * survey.traits().size());
        result = new ScanResult(cluster, outcomes, summary);
        return result;
      } finally {
        if (result == null) {
          outcomes.unpersist();
        }
      }
    }
  }
}
