package org.tfisher.spark.cli;

import java.io.PrintWriter;
import org.tfisher.core.combine.Grid;
import org.tfisher.core.combine.Omnibus;
import org.tfisher.core.combine.TFisher;
import org.tfisher.spark.TFisherScan;
import org.tfisher.spark.source.Notice;
import org.tfisher.spark.source.Setting;
import picocli.CommandLine.Option;

/** The options that choose the test. */
final class TestOptions {
  @Option(
      names = "--tau",
      paramLabel = "GRID",
      order = 700,
      description =
          "Truncations: 0.05 is soft thresholding, 0.05:1 the pair tau1:tau2. One is TFisher;"
              + " several are oTFisher. Default: 0.05,0.5,1.")
  private String tau = Grid.DEFAULT.toString();

  @Option(
      names = "--omnibus",
      paramLabel = "exact|mvn",
      order = 701,
      description =
          "oTFisher's null. Default: exact. mvn is the paper's approximation, whose small"
              + " p-values are far too small.")
  private String omnibus = "exact";

  TFisherScan applyTo(TFisherScan scan) {
    return scan.withTau(tau).withOmnibus(omnibus);
  }

  TFisher test(PrintWriter err) {
    TFisher test =
        TFisher.of(Setting.parseGrid(tau)).withOmnibus(Setting.choose(Setting.OMNIBUS, omnibus));
    if (test.omnibus() == Omnibus.MVN) {
      err.println("Warning: " + Notice.MVN);
    }
    return test;
  }
}
