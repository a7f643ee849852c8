package org.tfisher.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tfisher.spark.testing.Folder;

class LimitsTest {
  @TempDir Path temp;

  private String refusal(Object... arguments) {
    String output =
        new Child(
                temp,
                Map.of("TFISHER_MEMORY", "512m"),
                Child.LAUNCHER,
                List.of(arguments),
                "--out",
                "out")
            .finish(2);
    assertThat(output).doesNotContain("\tat ");
    assertThat(temp.resolve("out")).doesNotExist();
    return output;
  }

  private Path repeated(String name, String start, String piece, int millions) throws IOException {
    byte[] block = piece.repeat(1_000_000).getBytes(StandardCharsets.UTF_8);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(temp.resolve(name)))) {
      out.write(start.getBytes(StandardCharsets.UTF_8));
      for (int i = 0; i < millions; i++) {
        out.write(block);
      }
    }
    return temp.resolve(name);
  }

  @Test
  void inputPastALimitIsRefusedInASmallHeap() throws IOException {
    Folder folder = new Folder(temp);
    List<Object> rest =
        List.of(
            "--phenotypes",
            folder.table("p.tsv", "IID y", "a 1"),
            "--genes",
            folder.table("g.bed", "1 0 9 A"));
    folder.bytes("many.bed", new byte[] {0x6c, 0x1b, 1});
    folder.table("many.bim", "1 v 0 1 A C");
    repeated("many.fam", "", "a a\n", 11);
    ByteBuffer bgen =
        ByteBuffer.allocate(24)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(20)
            .putInt(20)
            .putInt(1)
            .putInt(-1)
            .putInt(0)
            .putInt(8);

    assertThat(
            refusal(
                "scores",
                "--independent",
                "--scores",
                repeated("long.gz", "gene\tvariant\tz\n", "1\t", 300)))
        .contains("line 2", "longer than 64 MB");
    assertThat(
            refusal(
                "scores",
                "--independent",
                "--scores",
                repeated("wide.gz", "gene\tvariant\tz\n", "1\t", 30)))
        .contains("line 2");
    assertThat(refusal("genotypes", "--genotypes", "many.bed", rest))
        .contains("many.fam", "10,000,000 people");
    assertThat(refusal("genotypes", "--genotypes", folder.bytes("huge.bgen", bgen.array()), rest))
        .contains("declares 4294967295 people");
  }

  @Test
  void anOldJavaIsReportedInOneLine() {
    Path java =
        new Folder(temp)
            .text("bin/java", "#!/bin/sh\necho 'openjdk full version \"11.0.2+9\"' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();

    assertThat(
            new Child(temp, Map.of("JAVA_HOME", temp.toString()), Child.LAUNCHER, "demo").finish(1))
        .hasLineCount(1)
        .contains("Java 11.0.2+9 is too old");
  }

  @Test
  void theJarHoldsNothingThatCouldClashWithAClustersOwn() throws IOException {
    try (ZipFile jar = new ZipFile(Child.JAR.toFile())) {
      // netlib's native symbols are named after its packages, so they stay.
      assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(
              name -> name.matches("(org/tfisher|dev/ludovic/netlib|org/netlib|org/j_paine)/.*"));
    }
  }
}
