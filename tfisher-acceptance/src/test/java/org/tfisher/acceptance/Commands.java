package org.tfisher.acceptance;

import org.apache.spark.sql.SparkSession;

/**
 * Runs the commands in some argument files one after another in one Spark session, as a platform
 * runs jar tasks. It says "still running" only if none stopped Spark or the JVM.
 */
public final class Commands {
  private Commands() {}

  public static void main(String[] files) throws ReflectiveOperationException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    String jar = System.getProperty("artifact");
    if (jar != null) {
      SparkSession.class.getMethod("addArtifact", String.class).invoke(spark, jar);
    }
    // Under spark-submit, only this loader has the application's jar.
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    for (String file : files) {
      Object arguments = new String[] {"@" + file};
      loader
          .loadClass("org.tfisher.spark.cli.Main")
          .getMethod("main", String[].class)
          .invoke(null, arguments);
    }
    System.out.println("still running: " + spark.range(3).count());
    spark.stop();
  }
}
