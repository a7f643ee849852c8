package org.tfisher.spark.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout, and the public test files that may lie beside it. */
public final class Shared {
  public static final Path ROOT = Path.of(System.getProperty("tfisher.root")).normalize();

  private Shared() {}

  /** Skips the calling test if the files are not there. */
  public static Path file(String name) {
    Path shared = ROOT.resolveSibling("shared");
    assumeTrue(Files.isDirectory(shared), "the conformance files are not beside the checkout");
    return shared.resolve(name);
  }

  public static Path data(String name) {
    return file("data/" + name);
  }
}
