package org.tfisher.spark.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.Shared;

/** Imports point one way. */
class ArchitectureTest {
  // A package may import those before it.
  private static final List<String> ORDER =
      List.of(
          "core.math",
          "core.combine",
          "core.power",
          "core.gene",
          "core.model",
          "core.standard",
          "spark.format",
          "spark.plot",
          "spark.source",
          "spark.output",
          "spark.report",
          "spark.simulation",
          "spark.paper",
          "spark",
          "spark.cli");

  private static int layer(String name) {
    Matcher own = Pattern.compile("org\\.tfisher\\.(\\w+(?:\\.[a-z]+)?)").matcher(name);
    if (!own.lookingAt() || own.group(1).equals("core")) {
      return -1;
    }
    assertThat(ORDER).contains(own.group(1));
    return ORDER.indexOf(own.group(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tfisher-core", "tfisher-spark"})
  void noPackageImportsOneAboveItAndOnlyTheOuterOnesKnowSpark(String module) throws IOException {
    Path sources = Shared.ROOT.resolve(module).resolve("src/main/java");
    List<String> faults = new ArrayList<>();
    try (Stream<Path> all = Files.walk(sources)) {
      for (Path file : all.filter(each -> each.toString().endsWith(".java")).toList()) {
        int own =
            layer(sources.relativize(file.getParent()).toString().replace(File.separatorChar, '.'));
        for (String line :
            Folder.read(file).lines().filter(each -> each.startsWith("import ")).toList()) {
          String name = line.replaceAll("^import (static )?", "");
          if (layer(name) > own
              || (own < ORDER.indexOf("spark.format")
                  && name.matches("org.apache.hadoop.*|java.nio.file.*"))
              || (own < ORDER.indexOf("spark.source") && name.startsWith("org.apache.spark"))
              || (own < ORDER.indexOf("spark.cli")
                  && name.matches("picocli.*|.*Spark(Context|Conf);"))) {
            faults.add(file.getFileName() + ": " + line);
          }
        }
      }
    }

    assertThat(faults).isEmpty();
  }
}
