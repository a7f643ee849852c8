package org.tfisher.spark.cli;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tfisher combine}. */
@Command(
    name = "combine",
    description = "Combine a table's independent p-values, group by group.",
    customSynopsis =
        "tfisher combine --input FILE... --group COLUMN --p COLUMN --out DIR [OPTIONS]")
final class CombineCommand extends ScanCommand {
  @Option(
      names = "--input",
      paramLabel = "FILE",
      arity = "1..*",
      required = true,
      order = 1,
      description =
          "Delimited text or Parquet. Columns named trait and mask divide the rows further.")
  private List<String> input;

  @Option(
      names = "--group",
      paramLabel = "COLUMN",
      required = true,
      order = 2,
      description = "Rows that agree here are combined. The results call it gene.")
  private String group;

  @Option(
      names = "--p",
      paramLabel = "COLUMN",
      required = true,
      order = 3,
      description =
          "The p-values, of any size. A missing one is left out; one outside [0, 1] is an error.")
  private String p;

  @Option(names = "--neg-log10", order = 4, description = "That column holds -log10 p.")
  private boolean negLog10;

  @Option(
      names = "--zero-as",
      paramLabel = "P",
      order = 5,
      description = "What a p-value of 0 is taken to be, such as 1e-300. Default: it is an error.")
  private @Nullable String zero;

  @Option(
      names = "--weight-column",
      paramLabel = "COLUMN",
      order = 6,
      description = "Weights, for Good's form of Fisher's test.")
  private @Nullable String weight;

  @Option(
      names = "--variant-column",
      paramLabel = "COLUMN",
      order = 7,
      description = "Names each row in the output. Default: variant, if there is such a column.")
  private @Nullable String id;

  @Override
  TFisherScan scan(SparkSession spark) {
    return new Given(TFisherScan.combine(spark, input, group, p))
        .flag(negLog10, TFisherScan::negLog10)
        .apply(zero, TFisherScan::withZeroAs)
        .apply(weight, TFisherScan::withWeightColumn)
        .apply(id, TFisherScan::withVariantColumn)
        .scan();
  }
}
