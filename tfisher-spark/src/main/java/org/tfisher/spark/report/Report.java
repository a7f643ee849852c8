package org.tfisher.spark.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.tfisher.spark.source.Rows;

/** Draws a scan's report, in two Spark jobs. */
public final class Report {
  /** The name of the page. */
  public static final String PAGE = "report.html";

  private Report() {}

  /**
   * Returns the contents of the SVG files and, last, of the page, by file name.
   *
   * @param ranked the results in one partition, strongest first
   * @param variants gives the variants of some traits and genes
   * @param record the contents of run.json
   */
  public static Map<String, String> draw(
      Rows ranked, BiFunction<Set<String>, Set<String>, Rows> variants, JsonNode record) {
    RunFacts run = new RunFacts(record);
    Digest digest = Gather.digest(ranked, run);
    return draw(digest, Gather.lineups(variants, digest.hits()), run);
  }

  static Map<String, String> draw(Digest digest, Map<Hit.Key, Lineup> lineups, RunFacts run) {
    Plots plots = new Plots(digest, run);
    Map<String, String> files = new LinkedHashMap<>(plots.files());
    files.put(PAGE, new Page(digest, lineups, run).html(plots));
    return files;
  }
}
