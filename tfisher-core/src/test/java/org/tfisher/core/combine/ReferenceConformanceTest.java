package org.tfisher.core.combine;

import static java.lang.Double.parseDouble;
import static java.lang.Integer.parseInt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Compares with tables from a separate implementation, where they lie beside the checkout. */
class ReferenceConformanceTest {
  private static List<String[]> table(String name) throws IOException {
    Path shared = Path.of(System.getProperty("tfisher.root"), "../shared");
    assumeTrue(Files.isDirectory(shared), "no ../shared beside the checkout");
    List<String> lines = Files.readAllLines(shared.resolve("reference").resolve(name));
    assertFalse(lines.size() < 2);
    return lines.stream().skip(1).map(line -> line.split("\t")).toList();
  }

  @Test
  void exactTail() throws IOException {
    for (String[] row : table("exact.tsv")) {
      Truncation truncation = new Truncation(parseDouble(row[1]), parseDouble(row[2]));
      double expected = parseDouble(row[4]);
      assertEquals(
          expected,
          NullDistribution.of(parseInt(row[0]), truncation).logSurvival(parseDouble(row[3])),
          Math.max(1e-9, -1e-12 * expected),
          String.join(" ", row));
    }
  }

  @Test
  void omnibus() throws IOException {
    for (String[] row : table("omnibus.tsv")) {
      double logT = -parseDouble(row[2]) * Math.log(10);
      double expected = parseDouble(row[3]);
      assertEquals(
          expected,
          Math.exp(TFisher.of(row[0]).omnibusLogP(parseInt(row[1]), logT) - logT),
          expected * (0.01 + 3 * parseDouble(row[4])),
          String.join(" ", row));
    }
  }
}
