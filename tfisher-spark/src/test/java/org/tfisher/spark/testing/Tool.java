package org.tfisher.spark.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Runs another program. */
public final class Tool {
  private Tool() {}

  /** Returns what it printed, once it has exited with 0. */
  public static String run(Path directory, Object... command) {
    try {
      Process process =
          new ProcessBuilder(Run.words(command))
              .directory(directory.toFile())
              .redirectErrorStream(true)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.waitFor()).as(output).isZero();
      return output;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
