package org.tfisher.spark.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tfisher.core.Internal;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.LocalSpark;
import org.tfisher.spark.testing.Run;
import org.tfisher.spark.testing.Shared;

/**
 * What a release has offered stays. Lines are only ever added to promised.txt, and the outputs of
 * each format version are kept beside it.
 */
class PromisesTest {
  private static final Path KEPT = Shared.ROOT.resolve("tfisher-spark/src/test/resources/released");

  @TempDir Path temp;

  private static Stream<String> members(Class<?> type) {
    Stream<String> executables =
        Stream.<Executable>concat(
                Arrays.stream(type.getDeclaredMethods()),
                Arrays.stream(type.getDeclaredConstructors()))
            .filter(
                each ->
                    Modifier.isPublic(each.getModifiers())
                        && !each.isSynthetic()
                        && !each.isAnnotationPresent(Internal.class))
            .map(Executable::toGenericString);
    Stream<String> fields = Arrays.stream(type.getFields()).map(field -> field.toGenericString());
    Stream<String> nested =
        Arrays.stream(type.getDeclaredClasses())
            .filter(each -> Modifier.isPublic(each.getModifiers()))
            .flatMap(PromisesTest::members);
    return Stream.of(Stream.of("class " + type.getName()), executables, fields, nested)
        .flatMap(each -> each);
  }

  private static Stream<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).distinct();
  }

  private static SortedSet<String> offered() throws ClassNotFoundException {
    SortedSet<String> offered = new TreeSet<>();
    for (String name :
        matches("`(org\\.tfisher\\.[\\w.]+)`", Folder.read(Shared.ROOT.resolve("docs/api.md")))
            .toList()) {
      members(Class.forName(name))
          .map(line -> line.replaceAll("^public |\\b(java|org\\.apache)[a-z.]*\\.", ""))
          .forEach(offered::add);
    }
    for (String command : matches("(?m)^  ([a-z]+)  ", Run.of("--help").ok().out()).toList()) {
      offered.add("tfisher " + command);
      matches("(?m)^ {2,6}(?:-\\w, )?(--[a-z0-9-]+)", Run.of(command, "--help").ok().out())
          .forEach(option -> offered.add("tfisher " + command + " " + option));
    }
    return offered;
  }

  @Test
  void everySignatureCommandAndOptionIsAsPromised() throws Exception {
    SortedSet<String> offered = offered();
    Files.write(Shared.ROOT.resolve("tfisher-spark/target/promised.txt"), offered);
    List<String> promised = Files.readAllLines(KEPT.resolve("promised.txt"));

    assertThat(promised).as("these have gone").allMatch(offered::contains);
    assertThat(offered)
        .as("to promise these too, copy target/promised.txt")
        .allMatch(promised::contains);
  }

  private Path copy(String name) throws IOException {
    org.apache.commons.io.FileUtils.copyDirectory(
        KEPT.resolve(name).toFile(), temp.resolve(name).toFile());
    return temp.resolve(name);
  }

  private static List<String> columns(Run run, String table) {
    return Arrays.stream(run.parquet(table).schema().fields())
        .map(field -> field.name() + " " + field.dataType().simpleString())
        .toList();
  }

  @Test
  void anOutputOfFormat1OpensAndItsColumnsRemain() throws IOException {
    Run kept = new Run(0, "", "", copy("format-1"));
    Folder folder = new Folder(temp);
    Path study = folder.run("simulate", "--n-samples", 300, "--n-genes", 3).ok().directory();
    Run now =
        folder.run(
            List.of(
                "genotypes",
                "--genotypes",
                study.resolve("genotypes.bed"),
                "--genes",
                study.resolve("genes.bed")),
            List.of(
                "--phenotypes",
                study.resolve("phenotypes.tsv"),
                "--traits",
                "trait1",
                "--also",
                "burden,skat,acat",
                "--write-scores"));

    for (String table :
        List.of("results.parquet", "variants.parquet", "scores.parquet", "covariance.parquet")) {
      assertThat(columns(now, table)).containsAll(columns(kept, table));
    }
    assertThat(now.results().get(0).fields().keySet())
        .containsAll(kept.results().get(0).fields().keySet());
    Run.of("report", kept.directory()).ok();
    assertThat(Folder.read(kept.directory().resolve("report.html")))
        .contains(kept.results().get(0).text("top_variant"));
    // It was made with --calibration none.
    folder
        .run(
            "scores",
            "--scores",
            kept.directory().resolve("scores.parquet"),
            "--covariance",
            kept.directory().resolve("covariance.parquet"))
        .agreesWith(kept, 0.005);
  }

  @Test
  void anOutputOfANewerFormatIsRefusedByName() throws IOException {
    Path newer = copy("format-1");
    Path record = newer.resolve("run.json");
    Files.writeString(
        record, Folder.read(record).replace("\"format_version\" : 1", "\"format_version\" : 99"));
    LocalSpark.session();

    Run.of("report", newer).refused("99");
    Run.of("simulate", "--out", newer, "--overwrite").refused("99");
    new Folder(temp)
        .run("scores", "--scores", newer.resolve("scores.parquet"), "--independent")
        .refused("99");
  }
}
