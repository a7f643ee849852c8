package org.tfisher.spark;

import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.tfisher.core.Internal;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.InputFile;
import org.tfisher.spark.source.Cluster;
import org.tfisher.spark.source.Input;
import org.tfisher.spark.source.ScoreSource;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;

/**
 * A scan of genes for association with traits. Immutable: each method returns a changed copy, so
 * notebook cells can share one. It uses the caller's Spark, and never stops or reconfigures it.
 *
 * <pre>{@code
 * TFisherScan.scores(scores).withCovariance(covariance).run().results().show();
 * }</pre>
 *
 * <p>Each {@code with} method is the command line's option of the same name. A fault in the input
 * or the options throws {@link InputException}.
 */
public final class TFisherScan {
  // Beyond this, a matrix's workspace passes the length of a Java array.
  private static final int MOST_VARIANTS = 30_000;

  private final SparkSession spark;
  private final Settings settings;

  private TFisherScan(SparkSession spark, Settings settings) {
    this.spark = spark;
    this.settings = settings;
  }

  /** Starts from a DataFrame with the columns of the native score table. */
  public static TFisherScan scores(Dataset<Row> scores) {
    return new TFisherScan(scores.sparkSession(), Settings.DEFAULTS)
        .with(Setting.SCORES, new Input.Frame(scores));
  }

  /** Starts from score files in any supported format, given by path or pattern. */
  public static TFisherScan scores(SparkSession spark, List<String> paths) {
    return new TFisherScan(spark, Settings.DEFAULTS).with(Setting.SCORES, new Input.Paths(paths));
  }

  private <T> TFisherScan with(Setting<T> setting, T value) {
    return new TFisherScan(spark, settings.with(setting, value));
  }

  private <T extends Number> TFisherScan with(Setting<T> setting, T value, long least, long most) {
    Setting.checkRange(setting.name(), value, least, most);
    return with(setting, value);
  }

  private <T extends Enum<T>> TFisherScan withNamed(Setting<T> setting, String name) {
    return with(setting, Setting.choose(setting, name));
  }

  /** Takes the covariance from a DataFrame with the columns of the native covariance table. */
  public TFisherScan withCovariance(Dataset<Row> covariance) {
    return with(Setting.COVARIANCE, new Input.Frame(covariance));
  }

  /** Takes the covariance from files. */
  public TFisherScan withCovariance(List<String> paths) {
    return with(Setting.COVARIANCE, new Input.Paths(paths));
  }

  /** Declares that no two variants of a gene are correlated, in place of a covariance. */
  public TFisherScan independent() {
    return with(Setting.INDEPENDENT, true);
  }

  /** Takes genes from the columns gene and variant, or gene, chrom, start and end (1-based). */
  public TFisherScan withGenes(Dataset<Row> genes) {
    return with(Setting.GENES, new Input.Frame(genes));
  }

  /** Takes genes from a file. */
  public TFisherScan withGenes(String path) {
    return with(Setting.GENES, new Input.Paths(List.of(path)));
  }

  /** Names the gene file's layout: bed, magma, refflat, ldserver or group. */
  public TFisherScan withGenesFormat(String layout) {
    return withNamed(Setting.GENES_FORMAT, layout);
  }

  /** Widens each gene's region by so many base pairs on both sides. */
  public TFisherScan withWindow(long basePairs) {
    return with(Setting.WINDOW, basePairs, 0, Integer.MAX_VALUE);
  }

  /** Keeps the variants whose minor allele count is at least this. */
  public TFisherScan withMinMac(double count) {
    return with(Setting.MIN_MAC, count, 0, Integer.MAX_VALUE);
  }

  /** Keeps the variants whose minor allele frequency is at most this. */
  public TFisherScan withMaxMaf(double frequency) {
    if (!(frequency > 0 && frequency <= 0.5)) {
      throw new InputException(
          "--max-maf is " + frequency, "Give a frequency above 0 and at most 0.5");
    }
    return with(Setting.MAX_MAF, frequency);
  }

  /** Gives a status in place of a test to genes with more correlated variants than this. */
  public TFisherScan withMaxVariants(int count) {
    return with(Setting.MAX_VARIANTS, count, 1, MOST_VARIANTS);
  }

  /** Sets the grid of truncations, such as {@code 0.05,0.5,1} or {@code 0.05:1}. */
  public TFisherScan withTau(String grid) {
    return with(Setting.TAU, Setting.parseGrid(grid));
  }

  /** Chooses the omnibus null: exact, or mvn for the paper's approximation. */
  public TFisherScan withOmnibus(String method) {
    return withNamed(Setting.OMNIBUS, method);
  }

  /** Returns the files that the scan will read. */
  @Internal
  public List<InputFile> inputFiles() {
    return settings.files(new Cluster(spark).storage()).values().stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Reads the input and tests every gene. */
  public ScanResult run() {
    return run(step -> {});
  }

  /** Runs the scan, and names each step as it starts. */
  public ScanResult run(Consumer<String> progress) {
    Cluster cluster = new Cluster(spark);
    try {
      ScoreSource source = new ScoreSource(cluster, settings);
      progress.accept("Reading the scores");
      return Pipeline.run(cluster, "scores", settings, source.plan(), progress);
    } catch (Exception e) {
      // Spark wraps what an executor throws, in exceptions that Scala does not declare.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException fault) {
          throw fault;
        }
      }
      throw e;
    }
  }
}
