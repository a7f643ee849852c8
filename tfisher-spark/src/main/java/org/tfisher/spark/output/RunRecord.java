package org.tfisher.spark.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;

/** run.json: what was run and what came of it. Its presence marks an output as complete. */
public final class RunRecord {
  /** This program's version. */
  public static final String VERSION = readVersion();

  static final String FILE = "run.json";
  private static final int FORMAT_VERSION = 1;

  /** What an earlier run's record says about its output. */
  record Earlier(List<String> files) {}

  private RunRecord() {}

  private static String readVersion() {
    try (InputStream in = RunRecord.class.getResourceAsStream("version.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in, "version.properties"));
      return properties.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] toJson(Map<String, Object> contents, List<String> files) throws IOException {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("program", "tfisher");
    record.put("version", VERSION);
    record.put("format_version", FORMAT_VERSION);
    record.put("finished", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    record.putAll(contents);
    record.put("files", files);
    return new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(record);
  }

  /** Returns nothing if another program wrote the file. */
  static Optional<Earlier> read(InputStream in) throws IOException {
    JsonNode record;
    try {
      record = new ObjectMapper().readTree(in);
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
    if (!record.path("program").asText().equals("tfisher")) {
      return Optional.empty();
    }
    List<String> files = new ArrayList<>();
    record.path("files").forEach(name -> files.add(name.asText()));
    return Optional.of(new Earlier(files));
  }
}
