package org.tfisher.spark.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A test's own directory, with no checked exceptions. */
public record Folder(Path path) {
  private static final AtomicInteger RUNS = new AtomicInteger();

  /** Writes lines in which each space stands for a tab. */
  public Path table(String name, String... lines) {
    return text(name, String.join("\n", lines).replace(' ', '\t') + "\n");
  }

  public Path table(String name, List<String> lines) {
    return table(name, lines.toArray(String[]::new));
  }

  public Path text(String name, String text) {
    return bytes(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public Path bytes(String name, byte[] bytes) {
    try {
      Files.createDirectories(path.resolve(name).getParent());
      return Files.write(path.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String read(Path file) {
    return new String(readBytes(file), StandardCharsets.UTF_8);
  }

  public static byte[] readBytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command with a new {@code --out}. */
  public Run run(Object... args) {
    return Run.into(path.resolve("out" + RUNS.incrementAndGet()), args);
  }
}
