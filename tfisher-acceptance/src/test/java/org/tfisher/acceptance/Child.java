package org.tfisher.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.Run;
import org.tfisher.spark.testing.Shared;

/** A process that a test has started, with its output in a file. */
final class Child implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final Path JAR = Shared.ROOT.resolve("tfisher-spark/target/tfisher.jar");
  static final Path SPARK3 = Shared.ROOT.resolve("tfisher-acceptance/target/spark3");
  static final Path SPARK4 = Shared.ROOT.resolve("tfisher-runtime/target/jars");
  static final Path TOOLS = Shared.ROOT.resolve("tfisher-acceptance/target/tools");
  static final Path TEST_CLASSES = Shared.ROOT.resolve("tfisher-acceptance/target/test-classes");
  static final Path LAUNCHER = Shared.ROOT.resolve("scripts/tfisher");

  // Only so that a hang ends the test.
  private static final long PATIENCE_SECONDS = 900;

  final Process process;
  private final Path log;

  Child(Path directory, Map<String, String> environment, Object... command) {
    try {
      log = Files.createTempFile(directory, "child", ".log");
      ProcessBuilder builder = new ProcessBuilder(Run.words(command)).directory(directory.toFile());
      builder.environment().put("TFISHER_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
      builder.environment().putAll(environment);
      process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the start of a command that runs a class. */
  static List<Object> java(Object... classpath) {
    String path = String.join(File.pathSeparator, Run.words(classpath));
    return List.of(
        JAVA,
        "@" + Shared.ROOT.resolve("conf/jvm.options"),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Xmx1500m",
        "-cp",
        path);
  }

  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String output() {
    return Folder.read(log);
  }

  /** Waits until something holds, while the process runs. */
  Child until(Predicate<String> condition) {
    long start = System.nanoTime();
    for (boolean alive = true; !condition.test(output()); alive = process.isAlive()) {
      assertThat(alive && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS))
          .as(this::output)
          .isTrue();
      java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
    }
    return this;
  }

  Child untilItSays(String text) {
    return until(output -> output.contains(text));
  }

  /** Waits for the process to end with a status, and returns its output. */
  String finish(int status) {
    try {
      until(output -> !process.isAlive());
      assertThat(process.exitValue()).as(this::output).isEqualTo(status);
      return output();
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
