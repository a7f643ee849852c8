"""Tests genes from PySpark: spark-submit --jars tfisher.jar scores.py

This needs the JVM gateway of classic PySpark. See docs/clusters.md for what to do without one.
"""
from pyspark.sql import DataFrame, SparkSession

spark = SparkSession.builder.getOrCreate()
scores = spark.createDataFrame(
    [("A", "a", 3.0), ("A", "b", -1.0), ("B", "c", 0.5)], ["gene", "variant", "z"]
)
pairs = spark.createDataFrame([("a", "b", 0.6)], ["variant1", "variant2", "r"])

scan = spark._jvm.org.tfisher.spark.TFisherScan.scores(scores._jdf).withCovariance(pairs._jdf)
result = scan.run()
DataFrame(result.results(), spark).select("gene", "n_tested", "p").show()
result.close()
