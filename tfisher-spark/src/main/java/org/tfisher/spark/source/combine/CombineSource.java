package org.tfisher.spark.source.combine;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.StructType;
import org.tfisher.core.combine.Family;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.core.gene.GivenPValues;
import org.tfisher.spark.format.Cursor;
import org.tfisher.spark.format.Header;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.PValueTable;
import org.tfisher.spark.format.PValues;
import org.tfisher.spark.format.Variant;
import org.tfisher.spark.source.Criteria;
import org.tfisher.spark.source.Dispatch;
import org.tfisher.spark.source.Feed;
import org.tfisher.spark.source.Gene;
import org.tfisher.spark.source.GeneContents;
import org.tfisher.spark.source.GeneSets;
import org.tfisher.spark.source.Item;
import org.tfisher.spark.source.Job;
import org.tfisher.spark.source.Mask;
import org.tfisher.spark.source.Packer;
import org.tfisher.spark.source.Parcel;
import org.tfisher.spark.source.Plan;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;
import org.tfisher.spark.source.Table;
import org.tfisher.spark.source.Tally;
import org.tfisher.spark.source.Unpacker;

/** Each group of a table's rows becomes a gene, whose p-values need no whitening. */
public final class CombineSource {
  private record Assembler(List<String> traits, List<String> masks) implements Plan.Assembler {
    @Override
    public Cursor<Gene> assemble(Cursor<Cursor.Group<String, Parcel>> groups, Tally tally) {
      return GeneContents.requested(groups)
          .flatMap(
              group ->
                  Cursor.of(traits)
                      .flatMap(trait -> Cursor.of(masks).map(mask -> gene(group, trait, mask))));
    }
  }

  private record Given(Variant variant, String mask, double logP, double weight) {
    static Given of(Item item) {
      Unpacker in = new Unpacker(item.data());
      return new Given(item.variant(), in.text(), in.number(), in.number());
    }

    Gene.Member member() {
      DropReason dropped = Double.isNaN(logP) ? DropReason.NO_STATISTIC : null;
      return new Gene.Member(variant, Double.NaN, Double.NaN, Double.NaN, 1, weight, dropped);
    }
  }

  private CombineSource() {}

  /** Reads the table. */
  public static Plan plan(Job job) {
    Settings settings = job.settings();
    PValueTable.Columns columns =
        new PValueTable.Columns(
            settings.get(Setting.GROUP),
            settings.get(Setting.P),
            settings.find(Setting.WEIGHT_COLUMN).orElse(null),
            settings.find(Setting.VARIANT_COLUMN).orElse(null),
            settings.flag(Setting.NEG_LOG10),
            settings
                .find(Setting.ZERO_AS)
                .map(text -> PValues.level("--zero-as", text))
                .orElse(Double.NaN));
    if (columns.weight() != null && settings.get(Setting.FAMILY) != Family.FISHER) {
      throw new InputException(
          "--weight-column gives Good's form of Fisher's test, which truncates nothing",
          "Leave out --family");
    }
    Set<String> names =
        new HashSet<>(List.of(Header.key(columns.group()), Header.key(columns.p())));
    Table table =
        new Table(
            job.cluster(), settings.get(Setting.INPUT), "input", names, "Check --group and --p");
    table.allOrNone(header -> new PValueTable(header, columns).hasTraits(), "a trait column");
    job.say("Reading the p-values");
    Feed<Item> items =
        table
            .read(header -> new PValueTable(header, columns))
            .values()
            .then(all -> all.map(row -> item(row.value())));
    Dispatch dispatch = new Dispatch(job, items, GeneSets.of(job), CombineSource::countMask);
    dispatch.check(table.headers().get(0).place(), Criteria.of(job));
    List<String> masks = List.copyOf(dispatch.survey().tally().counts(Tally.Topic.MASKS).keySet());
    List<String> traits = dispatch.survey().traits();
    return new Plan(
        dispatch.survey(),
        traits.size(),
        masks.size(),
        dispatch.scatter(List.of()),
        new Assembler(traits, masks),
        new StructType(),
        tally -> {});
  }

  private static boolean countMask(Item item, Tally tally) {
    tally.add(Tally.Topic.MASKS, Given.of(item).mask, 1);
    return true;
  }

  private static Item item(PValueTable.Entry row) {
    return new Item(
        row.trait(),
        row.group(),
        Variant.parse(row.id()),
        new Packer()
            .text(row.mask().isEmpty() ? Mask.ALL : row.mask())
            .number(row.logP())
            .number(row.weight())
            .toBytes());
  }

  private static Gene gene(GeneContents group, String trait, String mask) {
    List<Given> rows =
        group.items(trait).stream()
            .map(Given::of)
            .filter(row -> row.mask.equals(mask))
            .sorted(
                Comparator.comparingDouble(Given::logP)
                    .thenComparing(Given::variant)
                    .thenComparingDouble(Given::weight))
            .toList();
    List<Gene.Member> members = rows.stream().map(Given::member).toList();
    return new Gene(
        trait,
        group.name(),
        mask,
        group.region(members),
        members,
        rows.isEmpty() ? GeneStatus.NO_VARIANTS : GeneStatus.OK,
        new GivenPValues(
            rows.stream().filter(row -> !Double.isNaN(row.logP)).mapToDouble(Given::logP).toArray(),
            rows.stream()
                .mapToDouble(Given::weight)
                .filter(weight -> !Double.isNaN(weight))
                .toArray()),
        List.of());
  }
}
