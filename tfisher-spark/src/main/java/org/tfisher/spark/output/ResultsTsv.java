package org.tfisher.spark.output;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.tfisher.core.combine.GridPoint;
import org.tfisher.io.text.Numbers;
import org.tfisher.spark.aggregate.QValues;
import org.tfisher.spark.format.InputException;

/** Prints result rows as lines of tab-separated text. */
final class ResultsTsv implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int DIGITS = 10;
  private static final String STUDIES = "studies";

  private final List<String> columns;
  private final int negLog10P;
  private final List<GridPoint> grid;

  /** Takes the rows' columns: those of the results, then {@link QValues#NEG_LOG10_Q}. */
  ResultsTsv(String[] columns, List<GridPoint> grid) {
    this.columns = List.of(columns);
    negLog10P = this.columns.indexOf("neg_log10_p");
    this.grid = grid;
  }

  String header() {
    List<String> names = new ArrayList<>();
    for (String column : columns.subList(0, columns.size() - 1)) {
      if (column.equals("tests")) {
        for (GridPoint point : grid) {
          String suffix = point.label();
          names.add("w_" + suffix);
          names.add("neg_log10_p_" + suffix);
        }
      } else if (!column.equals(STUDIES)) {
        names.add(column);
      }
    }
    return String.join("\t", names);
  }

  String line(Row row) {
    StringBuilder line = new StringBuilder(256);
    for (int i = 0; i < columns.size() - 1; i++) {
      switch (columns.get(i)) {
        case "p" -> add(probability(row, negLog10P), line);
        case "q_value" -> add(probability(row, columns.size() - 1), line);
        case "tests" -> addTests(row.isNullAt(i) ? List.of() : row.getList(i), line);
        case STUDIES -> {
          // Only the Parquet file has this table within a row.
        }
        default -> add(field(row, i), line);
      }
    }
    return line.substring(1);
  }

  private static void add(String field, StringBuilder line) {
    line.append('\t').append(field);
  }

  private void addTests(List<Row> tests, StringBuilder line) {
    for (int j = 0; j < grid.size(); j++) {
      add(tests.isEmpty() ? "NA" : field(tests.get(j), 2), line);
      add(tests.isEmpty() ? "NA" : field(tests.get(j), 3), line);
    }
  }

  /** Prints a probability from the column that has its -log10. */
  private static String probability(Row row, int i) {
    return row.isNullAt(i) ? "NA" : Numbers.probability(row.getDouble(i), DIGITS);
  }

  private static String field(Row row, int i) {
    Object value = row.get(i);
    if (value instanceof Double number) {
      return Numbers.format(number, DIGITS);
    }
    return value == null ? "NA" : value instanceof String text ? text(text) : value.toString();
  }

  /** Keeps a name on its line and in its column, and keeps a spreadsheet from running it. */
  static String text(String name) {
    String shown = hasControls(name) ? InputException.printable(name) : name;
    String inert = !shown.isEmpty() && "=+-@".indexOf(shown.charAt(0)) >= 0 ? "'" + shown : shown;
    return inert.contains("\"") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  private static boolean hasControls(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < ' ') {
        return true;
      }
    }
    return false;
  }
}
