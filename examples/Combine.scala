import org.apache.spark.sql.SparkSession
import org.tfisher.spark.TFisherScan

/** Combines independent p-values by group. */
object Combine {
  def main(args: Array[String]): Unit = {
    val spark = SparkSession.builder().getOrCreate()
    import spark.implicits._
    val table = Seq(("A", 0.01), ("A", 0.2), ("B", 0.6), ("B", 0.9)).toDF("pathway", "p")
    val result = TFisherScan.combine(table, "pathway", "p").withFamily("fisher").run()
    result.results().select("gene", "p").show()
    result.close()
  }
}
