package org.tfisher.spark.format;

import java.util.List;
import java.util.function.BiConsumer;

/** Reads a small file with no header, as the fields of each line that is not empty. */
public final class Words {
  private Words() {}

  /** Separates fields as the file's first lines suggest. */
  public static void forEach(TextFile file, BiConsumer<LineReader, List<String>> action) {
    forEach(file, Delimiter.of(file.sample(line -> !line.isBlank())), action);
  }

  /** Separates fields in a given way. Tabs include spaces, which people mix with them. */
  public static void forEach(
      TextFile file, Delimiter delimiter, BiConsumer<LineReader, List<String>> action) {
    try (LineReader lines = file.whole().open()) {
      while (lines.advance()) {
        List<String> words =
            Cells.words(lines.text(), delimiter == Delimiter.TAB ? Delimiter.BLANKS : delimiter);
        if (!words.isEmpty()) {
          action.accept(lines, words);
        }
      }
    }
  }
}
