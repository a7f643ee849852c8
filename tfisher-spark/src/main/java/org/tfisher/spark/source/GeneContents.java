package org.tfisher.spark.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.DropReason;
import org.tfisher.spark.format.Cursor;
import org.tfisher.spark.format.GeneDefinition;
import org.tfisher.spark.format.Region;
import org.tfisher.spark.format.Variant;

/** A gene's definition and variants, unpacked from the first of its parcels. */
final class GeneContents {
  private final String name;
  private @Nullable Region declared;
  private final Map<String, Variant> members = new HashMap<>();
  private final Map<String, List<Item>> items = new HashMap<>();

  /** Consumes the parcels that {@link Dispatch} made, and leaves the rest. */
  GeneContents(String name, Cursor.Lookahead<Parcel> parcels) {
    this.name = name;
    for (Parcel parcel = parcels.peek();
        parcel != null && parcel.kind() != Parcel.Kind.COVARIANCE;
        parcel = parcels.peek()) {
      Unpacker in = new Unpacker(parcels.next().data());
      if (parcel.kind() == Parcel.Kind.DEFINITION) {
        addDefinition(in);
      }
      while (in.hasMore()) {
        Item item = Item.unpack(in);
        items.computeIfAbsent(item.trait(), trait -> new ArrayList<>()).add(item);
      }
    }
  }

  static Parcel toParcel(GeneDefinition definition) {
    Packer out = new Packer();
    Region region = definition.region();
    if (region == null) {
      out.count(0);
    } else {
      out.count(1).region(region);
    }
    definition.members().forEach(out::text);
    return new Parcel(definition.gene(), Parcel.Kind.DEFINITION, "", out.toBytes());
  }

  private void addDefinition(Unpacker in) {
    if (in.count() == 1) {
      Region region = in.region();
      declared = declared == null ? region : declared.span(region);
    }
    while (in.hasMore()) {
      Variant member = Variant.parse(in.text());
      members.merge(member.locusKey(), member, (a, b) -> a.compareTo(b) <= 0 ? a : b);
    }
  }

  String name() {
    return name;
  }

  /** Returns the trait's variants, in no particular order. */
  List<Item> items(String trait) {
    return items.getOrDefault(trait, List.of());
  }

  /** Returns the listed members that none of these variants matches. */
  List<Gene.Member> absent(List<Variant> present, Tally tally) {
    if (members.isEmpty()) {
      return List.of();
    }
    Map<String, Variant> left = new HashMap<>(members);
    for (Variant variant : present) {
      Variant listed = left.remove(variant.locusKey());
      if (listed != null && listed.hasAlleles() && !listed.ref().equals(variant.ref())) {
        tally.add(Tally.Topic.INPUT, "listed_with_alleles_swapped", 1);
      }
      left.remove(variant.idKey());
    }
    List<Gene.Member> absent = new ArrayList<>();
    for (Variant member : left.values()) {
      boolean indel = member.ref().length() != member.alt().length();
      tally.warn(indel ? Notice.ABSENT_INDEL : Notice.ABSENT_SNV, member.id());
      absent.add(new Gene.Member(member, Double.NaN, Double.NaN, DropReason.NOT_IN_INPUT));
    }
    return absent;
  }

  /** Returns the gene's coordinates as its definition gives them, or else its variants' span. */
  @Nullable Region region(List<Gene.Member> variants) {
    Region span = declared;
    if (span == null) {
      for (Gene.Member member : variants) {
        Variant variant = member.variant();
        if (variant.hasPosition()) {
          Region point = new Region(name, variant.chrom(), variant.pos(), variant.pos());
          span = span == null ? point : span.span(point);
        }
      }
    }
    return span;
  }
}
