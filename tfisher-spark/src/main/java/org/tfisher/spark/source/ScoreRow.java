package org.tfisher.spark.source;

import org.tfisher.spark.format.Score;

/** A row of scores and the part of the input that it came from, as it travels to its genes. */
record ScoreRow(Score score, int part) {
  Item toItem() {
    Packer out =
        new Packer()
            .number(score.score())
            .number(score.variance())
            .count(score.standardized() ? 1 : 0)
            .number(score.af())
            .number(score.n())
            .number(score.mac())
            .number(score.caseFraction())
            .count(score.site().rank())
            .count(score.site().size())
            .count(score.line())
            .count(part);
    return new Item(score.trait(), score.gene(), score.variant(), out.toBytes());
  }

  static ScoreRow of(Item item) {
    Unpacker in = new Unpacker(item.data());
    return new ScoreRow(
        new Score(
            item.trait(),
            item.gene(),
            item.variant(),
            in.number(),
            in.number(),
            in.count() == 1,
            in.number(),
            in.number(),
            in.number(),
            in.number(),
            new Score.Site(in.index(), in.index()),
            in.count()),
        in.index());
  }
}
