package org.tfisher.spark;

import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.source.Cluster;
import org.tfisher.spark.source.Feed;
import org.tfisher.spark.source.Job;
import org.tfisher.spark.source.Plan;
import org.tfisher.spark.source.Settings;
import org.tfisher.spark.source.Tally;

/** What every source feeds: select, whiten, test, and count what happened. */
final class Pipeline {
  // How Spark 3.5 and 4 report a Parquet file that fails in mid-read.
  private static final Pattern UNREADABLE =
      Pattern.compile(
          "(?:error while reading file|Could not read footer for file:?|Checksum error:)"
              + " (\\S+?)\\.?(?:\\s|$)|(\\S+) is not a Parquet file");

  private Pipeline() {}

  /** Has a source survey its input, and does something with its plan. */
  static <T> T planned(
      SparkSession spark,
      SourceKind source,
      Settings settings,
      Consumer<String> progress,
      BiFunction<Job, Plan, T> work) {
    try (Job job = new Job(new Cluster(spark), source.withDefaults(settings), progress)) {
      return work.apply(job, source.plan(job));
    } catch (Exception e) {
      // Spark wraps what an executor throws, in exceptions that Scala does not declare.
      InputException fault = InputException.within(e);
      if (fault != null) {
        throw fault;
      }
      Matcher damaged = UNREADABLE.matcher(String.valueOf(e.getMessage()));
      if (damaged.find()) {
        throw new InputException(
            Objects.requireNonNullElse(damaged.group(1), damaged.group(2)),
            "it cannot be read as Parquet, and may be cut off or damaged",
            "Copy or write it again");
      }
      throw e;
    }
  }

  static ScanResult run(Job job, SourceKind source, Plan plan) {
    job.say("Testing " + DryRun.work(plan));
    Settings settings = job.settings();
    Tester tester = new Tester(plan, settings.combiner(), new StandardColumns(settings));
    Dataset<Row> outcomes = Feed.of(plan.sorted()).toRows(Outcome.SCHEMA, tester::test).persist();
    ScanResult result = null;
    try {
      Tally tally = plan.survey().tally();
      for (Row row : outcomes.filter(Outcome.TALLY.only()).select("data").collectAsList()) {
        tally.addPacked((byte[]) row.get(0));
      }
      plan.verdict().accept(tally);
      RunSummary summary = new RunSummary(job, source, plan, tally);
      summary.check(plan.tests());
      result = new ScanResult(job, outcomes, tester.schema(plan.columns()), summary);
      return result;
    } finally {
      if (result == null) {
        outcomes.unpersist();
      }
    }
  }
}
