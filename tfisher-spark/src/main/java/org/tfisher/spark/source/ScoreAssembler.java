package org.tfisher.spark.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.spark.format.Cursor;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.Score;

/**
 * Builds a gene for each trait from its rows of scores and its covariance.
 *
 * @param linkage null if the scores are independent
 */
record ScoreAssembler(
    List<String> traits,
    FrequencyFilter filter,
    int maxVariants,
    @Nullable Linkage linkage,
    Table.Places places)
    implements Plan.Assembler {
  // The usual rule for when a binomial count is near enough to normal.
  private static final double FEW_EXPECTED = 5;

  @Override
  public Cursor<Gene> assemble(String gene, Cursor.Lookahead<Parcel> parcels, Tally tally) {
    GeneContents contents = new GeneContents(gene, parcels);
    Set<String> waiting = new LinkedHashSet<>(traits);
    // Parcels for every trait come first, then those of one trait after another.
    List<Parcel> shared = new ArrayList<>();
    Cursor<Gene> withOwnParcels =
        parcels
            .groups(Parcel::trait)
            .flatMap(
                group -> {
                  String trait = group.key();
                  tally.add(Tally.Topic.HAVE_COVARIANCE, trait, 1);
                  List<Parcel> own = hold(group, contents, shared);
                  if (trait.isEmpty()) {
                    shared.addAll(own);
                  }
                  return Cursor.of(
                      waiting.remove(trait)
                          ? List.of(build(contents, trait, own, tally))
                          : List.of());
                });
    return withOwnParcels.then(
        () -> Cursor.of(waiting.iterator()).map(trait -> build(contents, trait, shared, tally)));
  }

  /** Reads a group of parcels. Those of a gene too large to test are let go as they come. */
  private List<Parcel> hold(
      Cursor.Group<String, Parcel> group, GeneContents contents, List<Parcel> shared) {
    boolean wanted =
        (group.key().isEmpty() ? traits : List.of(group.key()))
            .stream().anyMatch(trait -> isSmallEnough(contents.items(trait)));
    List<Parcel> held = new ArrayList<>(shared);
    for (Parcel parcel = group.items().next(); parcel != null; parcel = group.items().next()) {
      if (wanted) {
        held.add(parcel);
      }
    }
    return held;
  }

  private boolean isSmallEnough(List<Item> items) {
    return !items.isEmpty()
        && (items.size() <= maxVariants
            || distinct(items, new Tally()).stream().filter(row -> fault(row) == null).count()
                <= maxVariants);
  }

  private Gene build(GeneContents contents, String trait, List<Parcel> parcels, Tally tally) {
    List<Score> rows = distinct(contents.items(trait), tally);
    List<Gene.Member> members =
        new ArrayList<>(contents.absent(rows.stream().map(Score::variant).toList(), tally));
    List<Score> usable = new ArrayList<>();
    for (Score row : rows) {
      DropReason fault = fault(row);
      if (fault == null) {
        usable.add(row);
      } else {
        members.add(member(row, fault));
      }
    }
    Linkage.Linked linked = link(contents.name(), trait, usable, parcels, tally);
    List<Score> scores = new ArrayList<>();
    for (int i = 0; i < usable.size(); i++) {
      Score row = usable.get(i);
      members.add(member(row, linked.dropped()[i]));
      if (linked.dropped()[i] == null) {
        scores.add(row);
        if (row.mac() * Math.min(row.caseFraction(), 1 - row.caseFraction()) < FEW_EXPECTED) {
          tally.warn(Notice.FEW_CASES, row.variant().id());
        }
      }
    }
    return new Gene(
        trait,
        contents.name(),
        Gene.DEFAULT_MASK,
        contents.region(members),
        members,
        rows.isEmpty() ? GeneStatus.NO_VARIANTS : linked.status(),
        scores.stream().mapToDouble(Score::score).toArray(),
        scores.stream().mapToDouble(row -> Math.sqrt(row.variance())).toArray(),
        linked.correlation());
  }

  private Linkage.Linked link(
      String gene, String trait, List<Score> usable, List<Parcel> parcels, Tally tally) {
    if (linkage == null) {
      return Linkage.Linked.unlinked(GeneStatus.OK, usable.size());
    }
    if (usable.size() > maxVariants) {
      return Linkage.Linked.unlinked(GeneStatus.TOO_MANY_VARIANTS, usable.size());
    }
    if (usable.size() > 1) {
      tally.add(Tally.Topic.NEED_COVARIANCE, trait, 1);
    }
    return linkage.link(gene, usable, parcels, tally);
  }

  /** Returns the rows in genomic order, with each exact repeat counted once. */
  private List<Score> distinct(List<Item> items, Tally tally) {
    List<ScoreRow> rows = new ArrayList<>(items.size());
    items.forEach(item -> rows.add(ScoreRow.of(item)));
    rows.sort(
        Comparator.comparing((ScoreRow row) -> row.score().variant())
            .thenComparingInt(ScoreRow::part)
            .thenComparingLong(row -> row.score().line()));
    List<Score> distinct = new ArrayList<>(rows.size());
    ScoreRow last = null;
    for (ScoreRow row : rows) {
      Score score = row.score();
      if (last == null || !last.score().variant().equals(score.variant())) {
        distinct.add(score);
        last = row;
      } else if (last.score().agreesWith(score)) {
        tally.warn(Notice.REPEATED_ROW, score.variant().id());
      } else {
        throw new InputException(
            places.describe(row.part(), score.line()),
            InputException.quote(score.variant().id())
                + " has other values in "
                + places.describe(last.part(), last.score().line()),
            "Keep one row for each variant; different traits need a trait column or separate runs");
      }
    }
    return distinct;
  }

  private @Nullable DropReason fault(Score row) {
    if (row.variance() == 0) {
      return DropReason.NO_VARIANCE;
    }
    return Double.isFinite(row.score()) && Double.isFinite(row.variance())
        ? filter.check(row.af(), row.mac())
        : DropReason.NO_STATISTIC;
  }

  private static Gene.Member member(Score row, @Nullable DropReason dropped) {
    return new Gene.Member(
        row.variant(), row.score() / Math.sqrt(row.variance()), row.af(), dropped);
  }
}
