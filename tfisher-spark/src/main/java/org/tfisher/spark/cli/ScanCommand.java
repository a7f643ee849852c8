package org.tfisher.spark.cli;

import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.tfisher.spark.ScanResult;
import org.tfisher.spark.TFisherScan;
import org.tfisher.spark.output.OutputDirectory;
import org.tfisher.spark.source.Cluster;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command that scans genes does once it has said where the scores come from. */
abstract class ScanCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private TestOptions test;
  @Mixin private OutputOptions output;
  @Mixin private SparkOptions sparkOptions;

  abstract TFisherScan scan(SparkSession spark);

  @Override
  public final void run() {
    SparkSession spark = sparkOptions.session();
    TFisherScan scan = test.applyTo(scan(spark));
    // Drafted first, so that a directory that cannot be written costs no work.
    try (OutputDirectory.Draft draft =
        output.open(new Cluster(spark).storage(), scan.inputFiles()).draft()) {
      complete(spark, scan, draft, Map.of(), spec.commandLine());
    }
  }

  /** Runs a scan, publishes it, and prints its warnings and summary. */
  static void complete(
      SparkSession spark,
      TFisherScan scan,
      OutputDirectory.Draft draft,
      Map<String, Object> amendments,
      CommandLine command) {
    try (Progress progress = Progress.start(spark, command.getErr());
        ScanResult result = scan.run(progress)) {
      progress.accept("Writing " + draft.destination());
      String summary = result.summary();
      result.publish(draft, amendments);
      result.warnings().forEach(warning -> command.getErr().println("Warning: " + warning));
      command.getOut().print(summary);
    }
  }
}
