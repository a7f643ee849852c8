package org.tfisher.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tfisher.core.math.Normal;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.Shared;
import org.tfisher.spark.testing.Tsv;

class ExamplesTest {
  /** -log10 of Fisher's p-value for the Java example's pair, whitened by the closed form. */
  static final String JAVA_ANSWER = answer();

  private static final List<String> LOCAL =
      List.of(
          "-Dspark.master=local[2]",
          "-Dspark.ui.enabled=false",
          "-Dspark.sql.shuffle.partitions=2",
          "-Dspark.log.level=ERROR");

  @TempDir Path temp;

  private static String answer() {
    double sum = 1 / Math.sqrt(1.6);
    double difference = 2 / Math.sqrt(0.4);
    double logProduct = Normal.logTwoSided(sum + difference) + Normal.logTwoSided(sum - difference);
    return Double.toString(-(logProduct + Math.log(1 - logProduct)) / Math.log(10)).substring(0, 9);
  }

  private static Path example(String name) {
    return Shared.ROOT.resolve("examples").resolve(name);
  }

  @Test
  void theJavaExampleRuns() {
    assertThat(
            new Child(
                    temp,
                    Map.of(),
                    Child.java(Child.SPARK4 + "/*", Child.JAR),
                    LOCAL,
                    example("Scores.java"))
                .finish(0))
        .contains(JAVA_ANSWER);
  }

  @Test
  void theScalaExampleAndTheNotebooksCellsRun() {
    // What Databricks gives every notebook.
    Path notebook =
        new Folder(temp)
            .text(
                "Notebook.scala",
                "object Notebook { def main(args: Array[String]): Unit = {\n"
                    + "val spark = org.apache.spark.sql.SparkSession.builder().getOrCreate()\n"
                    + "def display(rows: org.apache.spark.sql.DataFrame): Unit = rows.show()\n"
                    + Folder.read(example("notebook.scala"))
                    + "Combine.main(args)\n}}");
    List<Object> java =
        Child.java(Child.SPARK4 + "/*", Child.JAR, Child.TOOLS.resolve("scala-compiler.jar"), temp);
    new Child(
            temp,
            Map.of(),
            java,
            "scala.tools.nsc.Main",
            "-usejavacp",
            "-d",
            temp,
            notebook,
            example("Combine.scala"))
        .finish(0);

    String output =
        new Child(temp, Map.of("TFISHER_HOME", temp.toString()), java, LOCAL, "Notebook").finish(0);

    assertThat(output)
        .contains(
            Tsv.read(temp.resolve("study/planted.tsv")).stream()
                .map(row -> "|" + row.text("gene") + "|")
                .toList());
    assertThat(output).contains(Double.toString(0.002 * (1 - Math.log(0.002))).substring(0, 10));
    assertThat(temp.resolve("results/run.json")).exists();
  }
}
