package org.tfisher.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.LocalSpark;
import org.tfisher.spark.testing.Run;
import org.tfisher.spark.testing.Tsv;

/** What must not change a result. */
class InvarianceTest {
  @TempDir static Path temp;
  private static Folder folder;
  private static List<String> scores;
  private static List<String> pairs;
  private static Run plain;

  @BeforeAll
  static void simulate() {
    folder = new Folder(temp);
    Path study = folder.run("simulate", "--n-genes", 40, "--n-traits", 2).ok().directory();
    scores = Folder.read(study.resolve("scores.tsv")).lines().toList();
    pairs = Folder.read(study.resolve("covariance.tsv")).lines().toList();
    plain = scan(scores, pairs);
  }

  private static Run scan(List<String> scoreLines, List<String> pairLines) {
    return folder.run(
        "scores",
        List.of("--scores", folder.table("scores.tsv", scoreLines)),
        List.of("--covariance", folder.table("pairs.tsv", pairLines)));
  }

  private static List<String> edit(List<String> table, Consumer<String[]> change) {
    List<String> lines = new ArrayList<>(table.subList(0, 1));
    for (String line : table.subList(1, table.size())) {
      String[] fields = line.split("\t");
      change.accept(fields);
      lines.add(String.join("\t", fields));
    }
    return lines;
  }

  private static List<String> shuffled(List<String> table) {
    List<String> lines = new ArrayList<>(table);
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    return lines;
  }

  @Test
  void rowOrderAndTheOrderWithinAPair() {
    Random random = new Random(2);
    List<String> turned =
        edit(pairs, row -> Collections.swap(Arrays.asList(row), 0, random.nextInt(2)));

    assertThat(scan(shuffled(scores), shuffled(turned)).tsv()).isEqualTo(plain.tsv());
  }

  @ParameterizedTest
  @CsvSource({"1, 1g", "13, 9k"})
  void partitionsAndSplits(String partitions, String split) {
    Run run =
        LocalSpark.with(
            () -> scan(scores, pairs),
            "spark.sql.shuffle.partitions",
            partitions,
            "spark.sql.files.maxPartitionBytes",
            split);

    assertThat(run.tsv()).isEqualTo(plain.tsv());
  }

  @Test
  void flippedAlleles() {
    Predicate<String> flipped = id -> id.hashCode() % 3 == 0;
    List<String> newScores =
        edit(
            scores,
            row -> {
              if (flipped.test(row[2])) {
                Collections.swap(Arrays.asList(row), 5, 6);
                row[7] = "" + (1 - Double.parseDouble(row[7]));
                row[9] = "" + -Double.parseDouble(row[9]);
              }
            });
    List<String> newPairs =
        edit(
            pairs,
            row -> {
              boolean one = flipped.test(row[0]) != flipped.test(row[1]);
              row[2] = one ? "" + -Double.parseDouble(row[2]) : row[2];
            });

    scan(newScores, newPairs).agreesWith(plain, 1e-8);
  }

  @Test
  void aPerfectProxyOfAnEarlierVariant() {
    String[] first = scores.get(1).split("\t");
    String proxy = "1:99999999:A:C";
    List<String> newScores = new ArrayList<>(scores);
    scores.stream()
        .filter(line -> line.contains(first[2]))
        .map(line -> line.replaceAll(first[2] + "\t1\t\\d+\t.\t.", proxy + "\t1\t99999999\tA\tC"))
        .forEach(newScores::add);
    List<String> newPairs = new ArrayList<>(pairs);
    pairs.stream()
        .filter(line -> line.startsWith(first[2]))
        .map(line -> line.replaceFirst(first[2], proxy))
        .forEach(newPairs::add);
    Run run = scan(newScores, newPairs);

    run.agreesWith(plain, 1e-12);
    assertThat(run.statuses()).containsEntry(proxy, "redundant");
  }

  @Test
  void theOtherGenesAndTraits() {
    List<String> few =
        scores.stream().filter(line -> line.matches("trait\t.*|trait2\tGENE07\t.*")).toList();
    Map<String, String> alone = new HashMap<>(scan(few, pairs).gene("GENE07").fields());
    alone.remove("q_value");

    assertThat(plain.row("trait", "trait2", "gene", "GENE07").fields()).containsAllEntriesOf(alone);
  }

  @Test
  void parquetOrDataFramesInPlaceOfText() {
    var reader = LocalSpark.session().read().option("header", true).option("sep", "\t");
    Dataset<Row> scoreRows =
        reader.option("inferSchema", true).csv(folder.table("s.tsv", scores).toString());
    Dataset<Row> pairRows = reader.csv(folder.table("p.tsv", pairs).toString());
    scoreRows.repartition(3).write().parquet(temp.resolve("s.parquet").toString());
    pairRows.write().parquet(temp.resolve("p.parquet").toString());
    Run run =
        folder.run(
            "scores",
            "--scores",
            temp.resolve("s.parquet"),
            "--covariance",
            temp.resolve("p.parquet"));
    assertThat(run.tsv()).isEqualTo(plain.tsv());

    try (ScanResult result = TFisherScan.scores(scoreRows).withCovariance(pairRows).run()) {
      assertThat(result.results().collectAsList())
          .isEqualTo(plain.parquet("results.parquet").collectAsList());
      assertThat(result.variants().count()).isEqualTo(scores.size() - 1);
      result.write(temp.resolve("library").toString(), false);
    }
    assertThat(temp.resolve("library/results.tsv")).hasContent(plain.tsv());
  }

  @Test
  void qValuesAreBenjaminiHochbergWithinEachTrait() {
    for (String trait : List.of("trait1", "trait2")) {
      List<Tsv> rows = plain.results().stream().filter(r -> r.text("trait").equals(trait)).toList();
      assertThat(rows).hasSize(40).isSortedAccordingTo(Comparator.comparing(r -> r.number("p")));
      double least = 1;
      for (int rank = 40; rank > 0; rank--) {
        least = Math.min(least, rows.get(rank - 1).number("p") * 40 / rank);
        assertThat(rows.get(rank - 1).number("q_value")).isCloseTo(least, withinPercentage(1e-6));
      }
    }
  }
}
