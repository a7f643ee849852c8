package org.tfisher.spark;

import java.util.Arrays;
import org.tfisher.spark.format.InputFile;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;
import java.util.TreeMap;

/** What run.json says about how a scan was asked for. */
final class Provenance {
  private Provenance() {}

  static Map<String, Object> options(Settings settings) {
    Map<String, Object> options = new TreeMap<>();
    settings
        .asMap()
        .forEach(
            (name, value) -> {
              if (Settings.inputs(value).findAny().isEmpty()) {
                options.put(name, plain(value));
              }
            });
    return options;
  }

  private static Object plain(Object value) {
    if (value instanceof double[] numbers) {
      return numbers.length == 1 ? numbers[0] : Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof Double number && number.isNaN()) {
      return "NA";
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Object[] several) { return Arrays.stream(several).map(Provenance::plain).toList(); }
    return value instanceof Enum<?> choice ? Setting.label(choice) : value.toString();
  }

  static Map<String, Object> inputs(Settings settings, Map<String, List<InputFile>> files) {
    Map<String, Object> inputs = new TreeMap<>();
    settings
        .asMap()
        .forEach((name, value) -> Settings.inputs(value).forEach(input -> inputs.put(name, "DataFrame")));
    files.forEach((name, given) -> inputs.put(name, given.stream().map(Provenance::describe).toList()));
    return inputs;
  }

  private static Map<String, Object> describe(InputFile file) {
    Map<String, Object> described = new LinkedHashMap<>();
    described.put("path", file.path().toString());
    described.put("bytes", file.size());
    described.put("modified", Instant.ofEpochMilli(file.modified()).toString());
    return described;
  }
}
