package org.tfisher.spark;

import org.apache.spark.sql.Dataset;
import org.tfisher.spark.source.Feed;
import org.tfisher.spark.source.Job;
import org.tfisher.spark.source.Plan;
import org.apache.spark.sql.Row;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;
import org.tfisher.core.combine.TFisher;
import org.tfisher.spark.source.Tally;

import static org.apache.spark.sql.functions.col;

/** What every source feeds: select, whiten, test, and count what happened. */
final class Pipeline {
  private Pipeline() {}

  /** Says how much work a plan holds. */
  static String describe(Plan plan) {
    return RunSummary.plural(plan.survey().geneCount(), "gene")
        + (plan.masks() > 1 ? " under " + RunSummary.plural(plan.masks(), "mask") : "")
        + " for "
        + RunSummary.plural(plan.traits(), "trait")
        + (plan.tests() > plan.survey().geneCount() ? ": " + RunSummary.plural(plan.tests(), "test") : "");
  }

  static ScanResult run(Job job, SourceKind source, Plan plan) {
    job.say("Testing " + describe(plan));
    Settings settings = job.settings();
    Outcomes work =
        new Outcomes(plan, TFisher.of(settings.get(Setting.TAU)).withOmnibus(settings.get(Setting.OMNIBUS)), new StandardColumns(settings));
    Dataset<Row> outcomes = Feed.of(plan.sorted()).toRows(work.schema(), work::of).persist();
    ScanResult result = null;
    try {
      Tally tally = plan.survey().tally();
      for (Row row : outcomes.filter(col("gene").isNull()).select(Outcomes.PACKED).collectAsList()) {
        tally.addPacked((byte[]) row.get(0));
      }
      plan.verdict().accept(tally);
      RunSummary summary = new RunSummary(job, source, plan.traits(), tally);
      summary.check(plan.tests());
      result = new ScanResult(job, outcomes, summary);
      return result;
    } finally {
      if (result == null) {
        outcomes.unpersist();
      }
    }
  }
}
