package org.tfisher.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.Shared;
import org.tfisher.spark.testing.Tool;

class InstallTest {
  @TempDir Path temp;

  @Test
  void thePackageRunsTheDemoAnywhereOnTheNewestJavaHere() throws IOException {
    Path home = Files.createDirectory(temp.resolve("my tools"));
    Tool.run(home, "tar", "xzf", Shared.ROOT.resolve("tfisher-spark/target/tfisher-bin.tar.gz"));
    assertThat(home.toFile().list()).hasSize(1);
    Path link =
        Files.createSymbolicLink(
            temp.resolve("tfisher"), home.resolve(home.toFile().list()[0]).resolve("bin/tfisher"));
    Path java = Path.of(System.getProperty("java.home"));
    try (Stream<Path> javas = Files.list(java.getParent())) {
      java = javas.filter(each -> each.toString().contains("-25-")).findFirst().orElse(java);
    }

    // Written as bytes, so that this JVM's locale does not matter.
    String script = "LC_ALL=C exec \"$0\" demo --out $'r\\xc3\\xa9sultats [1]'";
    String output =
        new Child(temp, Map.of("JAVA_HOME", java.toString()), "bash", "-c", script, link).finish(0);

    assertThat(output).contains("passed by 5", "Writing r\u00e9sultats [1]").doesNotContain("WARN");
  }

  @Test
  void aCloneBuildsItselfAndItsCoreServesAProjectWithoutSpark() throws IOException {
    Tool.run(temp, "git", "clone", "--quiet", Shared.ROOT.toUri(), "clone");
    assertThat(new Child(temp, Map.of(), "clone/scripts/tfisher", "demo").finish(0))
        .contains("Building", "passed by 5");
    assertThat(new Child(temp, Map.of(), "clone/scripts/tfisher", "pvalue", 0.5).finish(0))
        .doesNotContain("Building");

    // Under a version of its own, so that nothing that is installed is replaced.
    Path clone = temp.resolve("clone");
    for (String pom :
        List.of(
            "pom.xml",
            "tfisher-core/pom.xml",
            "tfisher-runtime/pom.xml",
            "tfisher-spark/pom.xml")) {
      Files.writeString(
          clone.resolve(pom),
          Folder.read(clone.resolve(pom)).replaceFirst("<version>[^<]*", "<version>0-test"));
    }
    Tool.run(
        clone,
        "mvn",
        "-B",
        "-Dquick",
        "-Dmaven.test.skip",
        "install",
        "-pl",
        "tfisher-core",
        "-am");
    Folder project = new Folder(temp.resolve("project"));
    project.text(
        "pom.xml",
        "<project><modelVersion>4.0.0</modelVersion><groupId>x</groupId><artifactId>x</artifactId><version>1</version>"
            + "<dependencies><dependency><groupId>org.tfisher</groupId><artifactId>tfisher-core</artifactId>"
            + "<version>0-test</version></dependency></dependencies></project>");
    Tool.run(
        project.path(),
        "mvn",
        "-B",
        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies");
    Path source =
        project.text(
            "Use.java",
            "class Use { public static void main(String[] args) {"
                + " System.out.println(org.tfisher.core.combine.TFisher.of(\"1\").combine(0.01,"
                + " 0.2).p()); } }");

    Path jars = project.path().resolve("target/dependency");
    assertThat(jars.toFile().list()).noneMatch(name -> name.matches(".*(spark|hadoop).*"));
    assertThat(Double.parseDouble(Tool.run(temp, Child.JAVA, "-cp", jars + "/*", source).strip()))
        .isCloseTo(0.002 * (1 - Math.log(0.002)), within(1e-12));
    assertThat(new Child(temp, Map.of(), "clone/scripts/tfisher", "--version").finish(0))
        .contains("Building", "0-test");
  }
}
