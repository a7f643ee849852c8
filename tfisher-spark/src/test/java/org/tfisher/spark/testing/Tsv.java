package org.tfisher.spark.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One row of a tab-separated table. */
public record Tsv(Map<String, String> fields) {
  public static List<Tsv> parse(String text) {
    List<String[]> lines = text.lines().map(line -> line.split("\t", -1)).toList();
    List<Tsv> rows = new ArrayList<>();
    for (String[] line : lines.subList(1, lines.size())) {
      assertThat(line).hasSameSizeAs(lines.get(0));
      Map<String, String> fields = new LinkedHashMap<>();
      for (int i = 0; i < line.length; i++) {
        fields.put(lines.get(0)[i], line[i]);
      }
      rows.add(new Tsv(fields));
    }
    return rows;
  }

  public static List<Tsv> read(Path file) {
    return parse(Folder.read(file));
  }

  public String text(String column) {
    assertThat(fields).containsKey(column);
    return fields.get(column);
  }

  public double number(String column) {
    return text(column).equals("NA") ? Double.NaN : Double.parseDouble(text(column));
  }
}
