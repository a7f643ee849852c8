package org.tfisher.spark.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tfisher.spark.format.Region;
import org.tfisher.spark.format.Variant;

/** What the first pass learns about the input: all that the driver ever holds of it. */
public final class Survey {
  static final String IN_GENES = "in_genes";

  /** The key under which rows that belong to no gene are counted. */
  public static final String IN_NO_GENE = "in_no_gene";

  private final Tally tally = new Tally();
  // For each gene, the span of its variants on each chromosome.
  private final Map<String, List<Region>> spans = new HashMap<>();
  private final Set<String> genes = new HashSet<>();

  /** Returns the counts of rows. */
  public Tally tally() {
    return tally;
  }

  /** Returns the traits, in order. */
  public List<String> traits() {
    return List.copyOf(tally.counts(Tally.Topic.TRAITS).keySet());
  }

  /** Returns the number of genes asked for. */
  public int geneCount() {
    return genes.size();
  }

  /** Returns the number of rows that belong to some gene. */
  public long rowsInGenes() {
    return tally.count(Tally.Topic.INPUT, IN_GENES);
  }

  List<Region> spans() {
    return spans.values().stream().flatMap(List::stream).toList();
  }

  void addGene(String gene) {
    genes.add(gene);
  }

  void addItem(Item item, List<String> itsGenes) {
    Variant variant = item.variant();
    tally.add(Tally.Topic.TRAITS, item.trait(), 1);
    tally.add(Tally.Topic.INPUT, itsGenes.isEmpty() ? IN_NO_GENE : IN_GENES, variant.id());
    for (String gene : itsGenes) {
      addGene(gene);
      if (variant.hasPosition()) {
        addSpan(new Region(gene, variant.chrom(), variant.pos(), variant.pos()));
      }
    }
  }

  private void addSpan(Region span) {
    List<Region> known = spans.computeIfAbsent(span.gene(), gene -> new ArrayList<>(1));
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).chrom().equals(span.chrom())) {
        known.set(i, known.get(i).span(span));
        return;
      }
    }
    known.add(span);
  }

  Parcel toParcel() {
    Packer out = new Packer().bytes(tally.pack()).count(genes.size());
    genes.forEach(out::text);
    spans().forEach(out::region);
    return new Parcel("", Parcel.Kind.SURVEY, "", out.toBytes());
  }

  void add(Parcel parcel) {
    Unpacker in = new Unpacker(parcel.data());
    tally.addPacked(in.bytes());
    for (int left = in.index(); left > 0; left--) {
      addGene(in.text());
    }
    while (in.hasMore()) {
      addSpan(in.region());
    }
  }
}
