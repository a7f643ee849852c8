package org.tfisher.spark.source;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tfisher.spark.format.GeneDefinition;
import org.tfisher.spark.format.GeneFile;
import org.tfisher.spark.format.GeneTable;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.InputFile;
import org.tfisher.spark.format.TextFile;

/** Decides which genes each variant belongs to. */
interface GeneSets {
  /** A variant and its genes, each named once. */
  record Assigned(Item item, List<String> genes) {}

  Feed<Assigned> assign(Feed<Item> items);

  /** Returns the genes asked for, unless the variants themselves name them. */
  Optional<Feed<GeneDefinition>> definitions();

  /** Returns whether variants are found by position alone. */
  default boolean needsPositions() {
    return false;
  }

  /** Returns the error for an input that shares no variant with the genes. */
  InputException noOverlap(String inputExamples);

  /** Returns the sets that the settings call for. */
  static GeneSets of(Cluster cluster, Settings settings) {
    long window = settings.get(Setting.WINDOW);
    Optional<Input> input = settings.find(Setting.GENES);
    Definitions genes = input.map(given -> Definitions.read(cluster, given, settings)).orElse(null);
    if (genes != null && !genes.listsMembers) {
      return new RegionSets(genes.name, genes.feed, window);
    }
    if (window > 0) {
      throw new InputException(
          "--window widens regions, but these genes are lists of variants",
          "Leave it out, or give --genes a BED, MAGMA or refFlat file");
    }
    return genes == null ? new ColumnSets() : new MemberSets(genes.name, genes.feed);
  }

  /** The lines of a gene file, or the rows of a table of genes. */
  record Definitions(String name, Feed<GeneDefinition> feed, boolean listsMembers) {
    static Definitions read(Cluster cluster, Input input, Settings settings) {
      if (input instanceof Input.Paths paths) {
        List<InputFile> files = cluster.storage().expand(paths.names());
        if (files.size() > 1) {
          throw new InputException(
              "--genes matches " + files.size() + " files", "Join them into one");
        }
        if (!files.get(0).isParquet()) {
          return read(
              cluster,
              GeneFile.of(
                  TextFile.of(files.get(0)), settings.find(Setting.GENES_FORMAT).orElse(null)));
        }
      }
      Table table = new Table(cluster, input, "genes", Set.of(), "");
      return new Definitions(
          table.headers().get(0).place(),
          table.read(GeneTable::new).values().then(rows -> rows.map(Table.Sourced::value)),
          new GeneTable(table.headers().get(0)).listsMembers());
    }

    private static Definitions read(Cluster cluster, GeneFile file) {
      return new Definitions(
          file.file().name() + " (read as " + file.layout().label() + ")",
          cluster
              .distribute(file.file().splits(cluster.splitBytes()))
              .then(splits -> splits.flatMap(split -> file.definitions(Cluster.openInTask(split)))),
          file.layout().listsMembers());
    }
  }
}
