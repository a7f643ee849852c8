package org.tfisher.spark.format.sample;

import org.tfisher.spark.format.Delimiter;

import java.util.ArrayList;
import org.tfisher.spark.format.Header;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.LineReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tfisher.spark.format.TextFile;
import org.tfisher.spark.format.Words;

/** Files that only list people. */
public final class SampleLists {
  private SampleLists() {}

  /** Reads a .psam or .fam file. */
  public static List<SampleId> plink(TextFile file) {
    List<SampleId> ids = new ArrayList<>();
    boolean[] families = {true};
    Words.forEach(
        file,
        Delimiter.BLANKS,
        (lines, words) -> {
          if (words.get(0).startsWith("#")) {
            families[0] &= !words.get(0).equals("#IID");
          } else {
            ids.add(id(lines, words, families[0]));
          }
        });
    return someone(file, ids);
  }

  /** Reads the .sample file of BGEN: a header, a line of types, then the people. */
  public static List<SampleId> oxford(TextFile file) {
    List<SampleId> ids = new ArrayList<>();
    List<List<String>> headers = new ArrayList<>();
    Words.forEach(
        file,
        Delimiter.BLANKS,
        (lines, words) -> {
          if (headers.size() == 1 && !words.get(0).equals("0")) {
            throw lines.error(
                "expected the line of column types, which starts with 0", "Give a .sample file");
          }
          if (headers.size() < 2) {
            headers.add(words);
          } else {
            List<String> names = headers.get(0);
            boolean families = names.size() > 1 && names.get(1).matches("(?i)ID_?2|IID");
            ids.add(id(lines, words, families));
          }
        });
    return someone(file, ids);
  }

  /** Reads a list to keep or remove: IID alone, or FID and IID, with or without a header. */
  public static People selection(TextFile file) {
    Set<SampleId> ids = new LinkedHashSet<>();
    boolean[] families = {true};
    Words.forEach(
        file,
        (lines, words) -> {
          String first = Header.key(words.get(0));
          if (ids.isEmpty() && (first.equals("fid") || first.equals("iid"))) {
            families[0] = first.equals("fid");
          } else if (!words.get(0).startsWith("#")) {
            ids.add(id(lines, words, families[0] && words.size() > 1));
          }
        });
    return new People(file.name(), List.copyOf(ids));
  }

  private static SampleId id(LineReader lines, List<String> words, boolean withFamily) {
    if (withFamily && words.size() < 2) {
      throw lines.error("the line has one field", "Give FID and IID");
    }
    return withFamily ? new SampleId(words.get(0), words.get(1)) : new SampleId("", words.get(0));
  }

  private static List<SampleId> someone(TextFile file, List<SampleId> ids) {
    if (ids.isEmpty()) {
      throw new InputException(file.name(), "it lists nobody", "Check the step that wrote it");
    }
    return ids;
  }
}
