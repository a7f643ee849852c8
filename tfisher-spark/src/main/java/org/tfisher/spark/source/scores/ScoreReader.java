package org.tfisher.spark.source.scores;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.core.variant.Variant;
import org.tfisher.io.score.Score;
import org.tfisher.io.text.Cursor;
import org.tfisher.spark.diagnostics.Counters;
import org.tfisher.spark.diagnostics.Warning;
import org.tfisher.spark.exec.InputTable;
import org.tfisher.spark.exec.Unpacker;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.index.GeneBlock;
import org.tfisher.spark.index.GeneContents;
import org.tfisher.spark.index.GeneMember;
import org.tfisher.spark.index.Mask;
import org.tfisher.spark.index.VariantFilter;
import org.tfisher.spark.source.GeneInput;
import org.tfisher.spark.source.GeneReader;
import org.tfisher.spark.source.TestUnit;
import org.tfisher.spark.source.WholeGene;

/** Builds a gene for each trait and mask from the studies' rows of scores and their covariance. */
record ScoreReader(
    List<String> traits,
    VariantFilter variantFilter,
    ScoreCalibration calibration,
    List<Study> studies)
    implements GeneReader {
  static final String N_STUDIES = "n_studies";

  /**
   * How to read one study.
   *
   * @param ld null if its scores are independent
   */
  record Study(String name, Strand strand, InputTable.Places places, @Nullable LdSource ld)
      implements Serializable {}

  @Override
  public Cursor<GeneInput> read(
      int batch, Cursor<Cursor.Group<String, GeneBlock>> genes, Counters counters) {
    return genes.flatMap(gene -> assemble(gene.key(), gene.items().iterator(), counters));
  }

  private Cursor<GeneInput> assemble(
      String gene, Cursor.Lookahead<GeneBlock> blocks, Counters counters) {
    GeneContents contents = new GeneContents(gene, blocks);
    Set<String> waiting = new LinkedHashSet<>(contents.isRequested() ? traits : List.of());
    // Parcels for every trait come first, then those of one trait after another.
    List<GeneBlock> shared = new ArrayList<>();
    Cursor<GeneInput> withOwnBlocks =
        blocks
            .groups(GeneBlock::trait)
            .flatMap(
                group -> {
                  String trait = group.key();
                  List<GeneBlock> own = hold(group, contents, shared, counters);
                  if (trait.isEmpty()) {
                    shared.addAll(own);
                  }
                  return waiting.remove(trait) ? build(contents, trait, own, counters) : () -> null;
                });
    return withOwnBlocks.then(
        () ->
            Cursor.of(waiting.iterator())
                .flatMap(trait -> build(contents, trait, shared, counters)));
  }

  private static int studyOf(GeneBlock block) {
    return new Unpacker(block.data()).index();
  }

  /** Reads a group of blocks. Those of a gene too large to test are let go as they come. */
  private List<GeneBlock> hold(
      Cursor.Group<String, GeneBlock> group,
      GeneContents contents,
      List<GeneBlock> shared,
      Counters counters) {
    boolean wanted =
        (group.key().isEmpty() ? traits : List.of(group.key()))
            .stream().anyMatch(trait -> isSmallEnough(contents, trait));
    List<GeneBlock> held = new ArrayList<>(shared);
    BitSet seen = new BitSet();
    for (GeneBlock block = group.items().next(); block != null; block = group.items().next()) {
      seen.set(studyOf(block));
      if (wanted) {
        held.add(block);
      }
    }
    seen.stream()
        .forEach(
            s -> counters.add(Counters.Topic.HAVE_COVARIANCE, ScoreStudy.key(s, group.key()), 1));
    return held;
  }

  private boolean isSmallEnough(GeneContents gene, String trait) {
    GeneContents contents = gene.forTrait(trait);
    int rows = contents.items(trait).size() + contents.items("").size();
    if (rows <= variantFilter.maxVariants()) {
      return rows > 0;
    }
    List<PooledVariant> variants = variants(contents, trait, new Counters());
    return variantFilter.masks().stream()
        .anyMatch(
            mask ->
                variants.stream()
                        .filter(
                            each ->
                                contents.isIn(mask, each.spellings)
                                    && fault(contents, each, mask) == null)
                        .count()
                    <= variantFilter.maxVariants());
  }

  private Cursor<GeneInput> build(
      GeneContents gene, String trait, List<GeneBlock> blocks, Counters counters) {
    GeneContents contents = gene.forTrait(trait);
    List<PooledVariant> variants = variants(contents, trait, counters);
    List<Variant> present = new ArrayList<>();
    variants.forEach(each -> present.addAll(each.spellings));
    List<Variant> absent = contents.absent(present, counters);
    return WholeGene.after(
        units(contents, trait, variants, absent, blocks, counters),
        trait,
        left ->
            units(
                contents,
                trait,
                variants.stream().filter(each -> !each.variant.equals(left)).toList(),
                absent,
                blocks,
                new Counters()));
  }

  private Cursor<TestUnit> units(
      GeneContents contents,
      String trait,
      List<PooledVariant> variants,
      List<Variant> absent,
      List<GeneBlock> blocks,
      Counters counters) {
    return Cursor.of(variantFilter.masks())
        .map(
            mask -> {
              List<GeneMember> members = contents.membersAmong(absent, mask);
              int unmatched = members.size();
              List<PooledVariant> usable = new ArrayList<>();
              for (PooledVariant each : variants) {
                if (contents.isIn(mask, each.spellings)) {
                  DropReason fault = fault(contents, each, mask);
                  if (fault == null) {
                    usable.add(each);
                  } else {
                    members.add(member(each, contents, 0, fault));
                  }
                }
              }
              ScoreSum sum = new ScoreSum(usable, studies.size() > 1, calibration.robust());
              GeneStatus status =
                  link(sum, contents.name(), trait, usable.size(), blocks, counters);
              for (int i = 0; i < usable.size(); i++) {
                members.add(member(usable.get(i), contents, sum.studies(i), sum.dropped(i)));
              }
              TestUnit plain =
                  new TestUnit(
                      trait,
                      contents.name(),
                      mask.name(),
                      contents.region(members),
                      members,
                      members.size() == unmatched ? GeneStatus.NO_VARIANTS : status,
                      sum.total(),
                      extras(sum, status));
              return calibration.apply(plain, sum, counters);
            });
  }

  private Map<String, ?> extras(ScoreSum sum, GeneStatus status) {
    return studies.size() == 1 || status != GeneStatus.OK
        ? Map.of(N_STUDIES, sum.studies())
        : Map.of(
            N_STUDIES,
            sum.studies(),
            TestUnit.STUDIES,
            sum.byStudy.burdens(study -> studies.get(study).name));
  }

  private GeneStatus link(
      ScoreSum sum,
      String gene,
      String trait,
      int size,
      List<GeneBlock> blocks,
      Counters counters) {
    GeneStatus status = GeneStatus.OK;
    for (int index = 0; index < studies.size(); index++) {
      int study = index;
      LdSource ld = studies.get(study).ld;
      Function<List<Score>, LdSource.Linked> correlate =
          rows -> {
            counters.add(
                Counters.Topic.STUDIES, ScoreStudy.key(study, ""), rows.get(0).variant().id());
            if (studies.size() > 1) {
              counters.add(Counters.Topic.STUDIES, ScoreStudy.key(study, trait), 1);
            }
            if (ld == null || !variantFilter.admits(gene, size)) {
              return LdSource.Linked.unlinked(
                  ld == null ? GeneStatus.OK : GeneStatus.TOO_MANY_VARIANTS, rows.size());
            }
            if (rows.size() > 1) {
              counters.add(Counters.Topic.NEED_COVARIANCE, ScoreStudy.key(study, trait), 1);
            }
            List<GeneBlock> own =
                studies.size() == 1
                    ? blocks
                    : blocks.stream().filter(p -> studyOf(p) == study).toList();
            return ld.link(gene, rows, own, counters);
          };
      GeneStatus own = sum.add(study, gene, correlate, counters);
      status = status == GeneStatus.OK ? own : status;
    }
    if (sum.lacksCounts()) {
      counters.warn(Warning.STUDY_WITHOUT_COUNTS, gene);
    }
    if (sum.mixesScales()) {
      counters.warn(Warning.MIXED_SCALES, gene);
    }
    return status;
  }

  /** Returns the variants in genomic order, with each exact repeat of a row counted once. */
  private List<PooledVariant> variants(GeneContents contents, String trait, Counters counters) {
    List<ScoreRow> rows = new ArrayList<>();
    contents.items(trait).forEach(item -> rows.add(ScoreRow.of(item)));
    contents.items("").forEach(item -> rows.add(ScoreRow.of(item)));
    Collections.sort(rows);
    List<List<Score>> distinct = new ArrayList<>();
    studies.forEach(study -> distinct.add(new ArrayList<>()));
    ScoreRow last = null;
    for (ScoreRow row : rows) {
      Score score = row.score();
      if (last == null
          || last.study() != row.study()
          || !last.score().variant().equals(score.variant())) {
        distinct.get(row.study()).add(score);
        last = row;
      } else if (!last.score().agreesWith(score)) {
        InputTable.Places places = studies.get(row.study()).places;
        throw new InputException(
            places.describe(row.part(), score.line()),
            InputException.quote(score.variant().id())
                + " has other values in "
                + places.describe(last.part(), last.score().line()),
            "Keep one row for each variant; different traits need a trait column or separate runs");
      } else if (last.geneHash() == row.geneHash()) {
        counters.warn(Warning.REPEATED_ROW, score.variant().id());
      }
    }
    return Alignment.of(distinct, study -> studies.get(study).strand, counters);
  }

  private @Nullable DropReason fault(GeneContents contents, PooledVariant pooled, Mask mask) {
    DropReason fault =
        variantFilter.excludes(pooled.spellings) ? DropReason.EXCLUDED : pooled.fault();
    return fault != null
        ? fault
        : variantFilter.check(
            contents.boundedFrequency(pooled.spellings, pooled.frequency()),
            pooled.minorCount(),
            mask);
  }

  private static GeneMember member(
      PooledVariant pooled, GeneContents contents, int studies, @Nullable DropReason dropped) {
    double score = 0;
    double variance = 0;
    double weight = Double.NaN;
    for (Variant spelling : pooled.spellings) {
      weight = Double.isNaN(weight) ? contents.weight(spelling) : weight;
    }
    for (PooledVariant.Part part : pooled.parts) {
      if (part.fault() == null) {
        score += part.sign() * part.row().score();
        variance += part.row().variance();
      }
    }
    return new GeneMember(
        pooled.variant,
        score / Math.sqrt(variance),
        pooled.frequency(),
        pooled.minorCount(),
        studies,
        weight,
        dropped);
  }
}
