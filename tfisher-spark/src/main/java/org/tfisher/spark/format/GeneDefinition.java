package org.tfisher.spark.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of a gene file. A gene on several lines is their union.
 *
 * @param region where the gene lies, if the line says
 * @param members the ids of its variants, if the format lists them
 */
public record GeneDefinition(String gene, @Nullable Region region, List<String> members) {
  /** Returns the definition of a gene by a region. */
  public static GeneDefinition of(Region region) {
    return new GeneDefinition(region.gene(), region, List.of());
  }
}
