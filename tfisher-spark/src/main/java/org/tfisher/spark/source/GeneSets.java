package org.tfisher.spark.source;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tfisher.spark.format.AnnotationFile;
import org.tfisher.spark.format.GeneDefinition;
import org.tfisher.spark.format.GeneFile;
import org.tfisher.spark.format.GeneLayout;
import org.tfisher.spark.format.GeneTable;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.InputFile;
import org.tfisher.spark.format.TextFile;

/** Decides which genes each variant belongs to. */
public interface GeneSets {
  /** A variant and its genes, each named once. */
  record Assigned(Item item, List<String> genes) {}

  /** Finds each variant's genes. */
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
  static GeneSets of(Job job) {
    Settings settings = job.settings();
    long window = settings.get(Setting.WINDOW);
    Definitions genes =
        settings.find(Setting.GENES).map(given -> Definitions.read(job, given)).orElse(null);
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

  /** Returns the lines of the annotation file, if there is one. */
  static Optional<Feed<GeneDefinition>> annotations(Job job) {
    Cluster cluster = job.cluster();
    return job.file(Setting.ANNOTATIONS)
        .map(TextFile::of)
        .map(AnnotationFile::of)
        .map(
            file ->
                cluster
                    .distribute(file.file().splits(cluster.splitBytes()))
                    .then(
                        all -> all.flatMap(split -> file.definitions(TaskResources.open(split)))));
  }

  /** The lines of a gene file, or the rows of a table of genes. */
  record Definitions(String name, Feed<GeneDefinition> feed, boolean listsMembers) {
    static Definitions read(Job job, Input input) {
      InputFile file = input instanceof Input.Paths ? job.file(Setting.GENES).orElseThrow() : null;
      if (file != null && !file.isParquet()) {
        GeneLayout named = job.settings().find(Setting.GENES_FORMAT).orElse(null);
        boolean annotated = job.settings().find(Setting.ANNOTATIONS).isPresent();
        return read(job.cluster(), GeneFile.of(TextFile.of(file), named, annotated));
      }
      Table table = new Table(job.cluster(), input, "genes", Set.of(), "");
      return new Definitions(
          table.headers().get(0).place(),
          table.read(GeneTable::new).values().then(rows -> rows.map(Table.Sourced::value)),
          new GeneTable(table.headers().get(0)).listsMembers());
    }

    private static Definitions read(Cluster cluster, GeneFile file) {
      return new Definitions(
          file.file().name() + " (read as " + file.layout().label() + ")",
          cluster
              .distribute(file.splits(cluster.splitBytes()))
              .then(splits -> splits.flatMap(split -> file.definitions(TaskResources.open(split)))),
          file.layout().listsMembers());
    }
  }
}
