package org.tfisher.core.aggregate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.settest.Cauchy;
import org.tfisher.core.settest.NestedBurdens;
import org.tfisher.core.settest.SetTest;
import org.tfisher.core.settest.StandardTest;

/**
 * One p-value for a gene: each part is the Cauchy combination of its test over the masks, and the
 * gene's p-value is the Cauchy combination of the parts.
 *
 * @param parts the logarithms of the parts' own p-values
 * @param bestPart the part that adds most to the combination
 * @param bestMask the mask with the smallest p-value in that part
 */
public record GenePValue(
    double logP, Map<GenePart, Double> parts, GenePart bestPart, String bestMask) {
  /**
   * The tests of one mask.
   *
   * @param tested the number of p-values that oTFisher combined
   */
  public record MaskTests(
      String name, int tested, double omnibusLogP, Map<StandardTest, SetTest.Result> others) {
    private double logP(StandardTest test) {
      SetTest.Result result = others.get(test);
      return result == null ? Double.NaN : result.logP();
    }
  }

  private record Term(String mask, double logP, double weight) {}

  /**
   * Combines one or more masks, no two of which have the same variants.
   *
   * @param burdens null if the carrier burdens were not tested
   * @throws ArithmeticException if the tail of a burden cannot be computed
   */
  public static GenePValue of(
      List<MaskTests> masks, @Nullable NestedBurdens burdens, boolean perZScore) {
    Map<GenePart, List<Term>> terms = new EnumMap<>(GenePart.class);

    BiConsumer<GenePart, Term> add =
        (part, term) -> {
          if (!Double.isNaN(term.logP)) {
            terms.computeIfAbsent(part, any -> new ArrayList<>()).add(term);
          }
        };
    for (MaskTests mask : masks) {
      // A larger mask has more places for a few causal variants to be.
      double size = Math.sqrt(mask.tested);
      double skatO = mask.logP(StandardTest.SKATO);
      add.accept(GenePart.OTFISHER, new Term(mask.name, mask.omnibusLogP, size));
      add.accept(GenePart.ACAT, new Term(mask.name, mask.logP(StandardTest.ACAT), size));
      add.accept(
          GenePart.SKATO,
          new Term(mask.name, Double.isNaN(skatO) ? mask.logP(StandardTest.SKAT) : skatO, 1));
      add.accept(GenePart.BURDEN, new Term(mask.name, mask.logP(StandardTest.BURDEN), 1));
    }
    List<NestedBurdens.Member> members = burdens == null ? List.of() : burdens.members();
    members.forEach(each -> add.accept(GenePart.BURDEN, new Term(each.mask(), each.logP(), 1)));
    if (burdens != null && !members.isEmpty()) {
      String mask =
          Collections.min(members, Comparator.comparingDouble(NestedBurdens.Member::logP)).mask();
      add.accept(GenePart.JOINT_BURDEN, new Term(mask, burdens.jointLogP(), 1));
    }

    // Where the joint test was not asked for, the plain burden is the only test of its kind.
    return combine(
        terms,
        part ->
            part.weight(perZScore)
                + (part == GenePart.BURDEN && burdens == null
                    ? GenePart.JOINT_BURDEN.weight(perZScore)
                    : 0));
  }

  private static GenePValue combine(
      Map<GenePart, List<Term>> terms, ToDoubleFunction<GenePart> weight) {
    Map<GenePart, Double> parts = new EnumMap<>(GenePart.class);
    List<Term> weighted = new ArrayList<>();
    GenePart best = GenePart.OTFISHER;
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<GenePart, List<Term>> part : terms.entrySet()) {
      Term term = new Term("", cauchy(part.getValue()), weight.applyAsDouble(part.getKey()));
      parts.put(part.getKey(), term.logP);
      weighted.add(term);
      if (term.logP - Math.log(term.weight) < least - 1e-9) {
        least = term.logP - Math.log(term.weight);
        best = part.getKey();
      }
    }
    String mask =
        Collections.min(
                Objects.requireNonNull(terms.get(best)), Comparator.comparingDouble(Term::logP))
            .mask;
    return new GenePValue(cauchy(weighted), parts, best, mask);
  }

  private static double cauchy(List<Term> terms) {
    double[] logP = new double[terms.size()];
    double[] weights = new double[terms.size()];
    for (int i = 0; i < logP.length; i++) {
      logP[i] = terms.get(i).logP;
      weights[i] = terms.get(i).weight;
    }
    return Cauchy.combineTests(logP, weights);
  }
}
