package org.tfisher.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.combine.Combination;
import org.tfisher.core.combine.TFisher;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneResult;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.core.gene.GeneTest;
import org.tfisher.core.gene.LinearAlgebra;
import org.tfisher.core.math.LogMath;
import org.tfisher.core.math.Normal;
import org.tfisher.spark.format.Cursor;
import org.tfisher.spark.format.Region;
import org.tfisher.spark.format.Variant;
import org.tfisher.spark.output.Schemas;
import org.tfisher.spark.source.Gene;
import org.tfisher.spark.source.Notice;
import org.tfisher.spark.source.Packer;
import org.tfisher.spark.source.Plan;
import org.tfisher.spark.source.Tally;
import org.tfisher.spark.source.Unpacker;

/**
 * The executors' work: tests each gene of a partition, and makes a row of its result and its packed
 * variants. A last row, with no gene, carries the task's tally.
 */
final class Outcomes {
  static final String PACKED = "packed";
  static final StructType SCHEMA = Schemas.RESULTS.add(PACKED, DataTypes.BinaryType);

  private static final String TESTED = GeneStatus.OK.label();
  private static final Set<DropReason> UNLINKED =
      Set.of(DropReason.NO_COVARIANCE, DropReason.AMBIGUOUS_SITE, DropReason.UNKNOWN_COVARIANCE);
  // The z-score of a two-sided p-value of 1e-5.
  private static final double STRONG_Z = 4.4172;

  private Outcomes() {}

  static Cursor<Row> of(Cursor<Row> parcels, Plan.Assembler assembler, TFisher test) {
    Tally tally = new Tally();
    return Plan.genes(parcels, assembler, tally)
        .map(gene -> outcome(gene, test, tally))
        .then(() -> Cursor.of(List.of(tallyRow(tally))));
  }

  private static Row tallyRow(Tally tally) {
    tally.add(Tally.Topic.LAPACK, LinearAlgebra.fastest().isNative() ? "native" : "java", 1);
    @Nullable Object[] values = new Object[SCHEMA.size()];
    values[values.length - 1] = tally.pack();
    return RowFactory.create(values);
  }

  private static Row outcome(Gene gene, TFisher test, Tally tally) {
    GeneResult result =
        gene.status() == GeneStatus.OK
            ? GeneTest.run(test, gene.scores(), gene.sd(), gene.correlation())
            : GeneResult.untested(gene.status(), gene.scores().length);
    tally.add(Tally.Topic.GENES, result.status().label(), gene.name());

    Packer variants = new Packer();
    Gene.Member top = null;
    int tested = 0;
    int next = 0;
    for (Gene.Member member : gene.members()) {
      DropReason dropped = member.dropped();
      double whitened = Double.NaN;
      if (dropped == null) {
        dropped = result.dropped()[next];
        whitened = result.whitened()[next++];
      }
      if (dropped == null) {
        tested++;
        top = top == null || Math.abs(member.z()) > Math.abs(top.z()) ? member : top;
      } else if (UNLINKED.contains(dropped)) {
        tally.warn(Notice.LINKAGE_UNKNOWN, member.variant().id());
        if (Math.abs(member.z()) > STRONG_Z) {
          tally.warn(Notice.SIGNAL_LOST, member.variant().id());
        }
      }
      String status = dropped == null ? TESTED : dropped.label();
      tally.add(Tally.Topic.VARIANTS, status, 1);
      variants.variant(member.variant()).number(member.af()).text(status);
      variants.number(member.z()).number(whitened);
    }

    Region region = gene.region();
    List<@Nullable Object> values =
        new ArrayList<>(List.of(gene.trait(), gene.name(), gene.mask()));
    values.addAll(
        region == null ? nulls(3) : List.of(region.chrom(), region.start(), region.end()));
    values.addAll(List.of(result.status().label(), gene.members().size(), tested));
    Combination combination = result.combination();
    values.addAll(combination == null || top == null ? nulls(8) : statistics(combination, top));
    values.add(variants.toBytes());
    return RowFactory.create(values.toArray());
  }

  private static List<@Nullable Object> nulls(int count) {
    return Arrays.asList(new Object[count]);
  }

  /** The columns from p on. The q-value has to wait for the other genes. */
  private static List<@Nullable Object> statistics(Combination combination, Gene.Member top) {
    return Arrays.asList(
        combination.p(),
        combination.negLog10P(),
        null,
        combination.best().truncation().tau1(),
        combination.best().truncation().tau2(),
        top.variant().id(),
        LogMath.toNegLog10(Normal.logTwoSided(top.z())),
        combination.tests().stream()
            .map(
                each ->
                    RowFactory.create(
                        each.truncation().tau1(),
                        each.truncation().tau2(),
                        each.statistic(),
                        each.negLog10P()))
            .toArray(Row[]::new));
  }

  /** Unpacks a row of trait, gene, mask and packed variants into {@link Schemas#VARIANTS}. */
  static Cursor<Row> variants(Row gene) {
    Unpacker in = new Unpacker((byte[]) gene.get(3));
    return () -> {
      if (!in.hasMore()) {
        return null;
      }
      Variant variant = in.variant();
      return RowFactory.create(
          gene.get(0),
          gene.get(1),
          gene.get(2),
          variant.id(),
          known(variant.chrom()),
          variant.pos() > 0 ? variant.pos() : null,
          known(variant.ref()),
          known(variant.alt()),
          known(in.number()),
          in.text(),
          known(in.number()),
          known(in.number()));
    };
  }

  private static @Nullable String known(String text) {
    return text.isEmpty() ? null : text;
  }

  private static @Nullable Double known(double number) {
    return Double.isFinite(number) ? number : null;
  }
}
