import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.tfisher.spark.ScanResult;
import org.tfisher.spark.TFisherScan;

/** Tests genes from DataFrames of z-scores and their correlations. */
public final class Scores {
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> scores =
        spark.sql("VALUES ('A', 'a', 3.0), ('A', 'b', -1.0), ('B', 'c', 0.5) t(gene, variant, z)");
    Dataset<Row> pairs = spark.sql("VALUES ('a', 'b', 0.6) t(variant1, variant2, r)");
    try (ScanResult result = TFisherScan.scores(scores).withCovariance(pairs).withTau("1").run()) {
      result.results().select("gene", "n_tested", "neg_log10_p").show();
    }
  }
}
