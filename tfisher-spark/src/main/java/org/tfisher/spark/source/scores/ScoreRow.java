package org.tfisher.spark.source.scores;

import org.tfisher.core.variant.Variant;
import org.tfisher.io.score.Score;
import org.tfisher.spark.exec.Packer;
import org.tfisher.spark.exec.Unpacker;
import org.tfisher.spark.index.VariantRecord;

/** A row of scores and the study and part that it came from, as it travels to its genes. */
record ScoreRow(Score score, int study, int part, int geneHash) implements Comparable<ScoreRow> {
  ScoreRow(Score score, int study, int part) {
    this(score, study, part, score.gene().hashCode());
  }

  /**
   * Returns the item, under the empty trait if it serves whichever trait the run has. Its variant
   * is on the common strand, and the data keep it as written, as the covariance names it.
   */
  VariantRecord toRecord(boolean anyTrait, Strand strand) {
    Packer out =
        strand == Strand.OTHER
            ? new Packer().count(1).variant(score.variant())
            : new Packer().count(0);
    out.number(score.score())
        .number(score.variance())
        .count(score.standardized() ? 1 : 0)
        .number(score.af())
        .usuallyCount(score.n())
        .usuallyCount(score.mac())
        .usuallyCount(score.caseFraction())
        .count(score.site().rank())
        .count(score.site().size())
        .count(score.line())
        .count(study)
        .count(part)
        .count(geneHash & 0xfffffff);
    return new VariantRecord(
        anyTrait ? "" : score.trait(), score.gene(), strand.orient(score.variant()), out.toBytes());
  }

  /** Returns an item's variant as its study wrote it. */
  static Variant written(VariantRecord item) {
    return written(item, new Unpacker(item.data()));
  }

  private static Variant written(VariantRecord item, Unpacker in) {
    return in.count() == 1 ? in.variant() : item.variant();
  }

  static ScoreRow of(VariantRecord item) {
    Unpacker in = new Unpacker(item.data());
    return new ScoreRow(
        new Score(
            item.trait(),
            item.gene(),
            written(item, in),
            in.number(),
            in.number(),
            in.count() == 1,
            in.number(),
            in.usuallyCount(),
            in.usuallyCount(),
            in.usuallyCount(),
            new Score.Site(in.index(), in.index()),
            in.count()),
        in.index(),
        in.index(),
        in.index());
  }

  /** Orders by study, by variant, and then by place in the input. */
  @Override
  public int compareTo(ScoreRow other) {
    int order = Integer.compare(study, other.study);
    order = order != 0 ? order : score.variant().compareTo(other.score.variant());
    order = order != 0 ? order : Integer.compare(part, other.part);
    return order != 0 ? order : Long.compare(score.line(), other.score.line());
  }
}
