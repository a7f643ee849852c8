package org.tfisher.spark.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.tfisher.core.combine.TFisher;
import org.tfisher.spark.format.PValues;
import org.tfisher.spark.output.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code tfisher pvalue}. */
@Command(name = "pvalue", description = "Combine independent p-values into one.")
final class PvalueCommand implements Runnable {
  @Spec private CommandSpec spec;
  @ParentCommand private Main main;
  @Mixin private TestOptions test;

  @Parameters(
      paramLabel = "P",
      description = "P-values in (0, 1], of any size, such as 1e-450. Default: standard input.")
  private List<String> values = new ArrayList<>();

  @Override
  public void run() {
    TFisher combiner = test.test(spec.commandLine().getErr());
    double[] logP =
        values.isEmpty() ? PValues.read(main.standardInput()) : PValues.ofArguments(values);
    double strength = combiner.combineLogs(logP).negLog10P();
    PrintWriter out = spec.commandLine().getOut();
    out.println("p\tneg_log10_p");
    out.println(
        Numbers.probability(strength, Numbers.COMMAND_DIGITS)
            + "\t"
            + Numbers.format(strength, Numbers.ALL_DIGITS));
  }
}
