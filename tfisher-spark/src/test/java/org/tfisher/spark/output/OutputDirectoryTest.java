package org.tfisher.spark.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tfisher.spark.format.InputFile;
import org.tfisher.spark.format.Storage;
import org.tfisher.spark.testing.Folder;

class OutputDirectoryTest {
  private static final Storage STORAGE = new Storage(Map.of());

  @TempDir Path temp;

  private OutputDirectory open(boolean overwrite) {
    return new OutputDirectory(STORAGE, temp.resolve("out").toString(), overwrite, List.of());
  }

  private static void draft(OutputDirectory.Draft draft, String text) throws IOException {
    try (Writer out = draft.createText(draft.add("results.tsv"))) {
      out.write(text);
    }
  }

  private void publish(String text, boolean overwrite) throws IOException {
    try (OutputDirectory.Draft draft = open(overwrite).draft()) {
      draft(draft, text);
      draft.publish(Map.of());
    }
  }

  @Test
  void anEarlierOutputIsReplacedOnlyWhenAskedAndOnlyByACompleteOne() throws IOException {
    publish("first", false);
    assertThatThrownBy(() -> open(false)).hasMessageContaining("--overwrite");
    try (OutputDirectory.Draft draft = open(true).draft()) {
      draft(draft, "abandoned");
    }
    assertThat(temp.resolve("out/results.tsv")).hasContent("first");

    Files.writeString(temp.resolve("out/notes.txt"), "mine");
    publish("second", true);

    assertThat(temp.resolve("out/results.tsv")).hasContent("second");
    assertThat(temp.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("results.tsv", "run.json", "notes.txt");
  }

  @Test
  void otherPeoplesFilesAreNeverReplaced() {
    new Folder(temp).text("out/run.json", "{\"program\": \"other\"}");

    assertThatThrownBy(() -> open(true)).hasMessageContaining("not a tfisher output");
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    publish("first", false);
    List<InputFile> inputs = STORAGE.expand(List.of(temp.resolve("out/results.tsv").toString()));

    assertThatThrownBy(() -> new OutputDirectory(STORAGE, temp + "/out", true, inputs))
        .hasMessageContaining("would delete this input");
  }

  @Test
  void aDeadRunsDraftIsNoObstacle() throws IOException {
    draft(open(false).draft(), "never closed");

    publish("whole", false);

    assertThat(temp.resolve("out/results.tsv")).hasContent("whole");
  }
}
