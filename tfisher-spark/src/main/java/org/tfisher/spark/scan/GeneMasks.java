package org.tfisher.spark.scan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.aggregate.GenePValue;
import org.tfisher.core.aggregate.StudyBurdens;
import org.tfisher.core.aggregate.StudyEffect;
import org.tfisher.core.combine.Combination;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.core.settest.MaskBurdens;
import org.tfisher.core.settest.NestedBurdens;
import org.tfisher.core.variant.Region;
import org.tfisher.core.variant.Variant;
import org.tfisher.spark.index.GeneMember;
import org.tfisher.spark.source.TestUnit;

/** Gathers the tests of one trait and gene, mask by mask, into the gene's p-value. */
final class GeneMasks {
  private final List<List<GeneMember>> offered = new ArrayList<>();
  // Of masks with the same variants, only the first is kept.
  private final Map<String, List<GeneMember>> distinct = new LinkedHashMap<>();
  private final List<GenePValue.MaskTests> tests = new ArrayList<>();
  private final Map<String, MaskBurdens> burdens = new LinkedHashMap<>();
  private final Map<String, StudyBurdens> studies = new HashMap<>();
  private final Set<String> flags = new TreeSet<>();
  // With scores alone, the burdens of all masks are sums within this one.
  private @Nullable TestUnit widest;
  private final List<TestUnit> uncollapsed = new ArrayList<>();
  private boolean perZScore;
  private GeneStatus status = GeneStatus.NO_VARIANTS;
  private TestedVariants.Top top = TestedVariants.Top.NONE;
  private @Nullable Region region;
  private String name = "";

  /** Adds a mask. A negative control only helps to place the gene. */
  void add(TestedUnit tested, boolean control) {
    TestUnit unit = tested.unit();
    name = unit.name();
    Region own = unit.region();
    region = region == null || own == null ? (own == null ? region : own) : region.span(own);
    if (control) {
      return;
    }
    offered.add(unit.members());
    Combination combination = tested.result().combination();
    if (combination == null) {
      boolean graver = !status.isFailure() && tested.result().status() != GeneStatus.NO_VARIANTS;
      status = graver ? tested.result().status() : status;
    } else if (distinct.values().stream()
        .noneMatch(other -> usable(other).equals(usable(unit.separate().members())))) {
      addTests(tested, combination);
    }
  }

  private void addTests(TestedUnit tested, Combination combination) {
    TestUnit unit = tested.unit();
    distinct.put(unit.mask(), unit.separate().members());
    tests.add(
        new GenePValue.MaskTests(
            unit.mask(), tested.variants().tested(), combination.logP(), tested.others()));
    perZScore |= tested.perZScore();
    if (unit.uncollapsed() != null) {
      uncollapsed.add(unit.uncollapsed());
    }
    TestedVariants.Top strongest = tested.variants().strongestAlone();
    top = top.or(strongest.variant(), strongest.logP());
    if (unit.extras().get(TestedGene.FLAGS) instanceof String text) {
      flags.addAll(List.of(text.split(",")));
    }
    if (unit.studies() != null) {
      studies.put(unit.mask(), unit.studies());
    }
    MaskBurdens own = tested.burdens();
    if (own != null) {
      burdens.put(unit.mask(), own);
      if (unit.burdens() == null
          && (widest == null || unit.separate().evidence().size() > widest.evidence().size())) {
        widest = unit.separate();
      }
    }
  }

  private static List<Variant> usable(List<GeneMember> members) {
    return members.stream()
        .filter(each -> each.dropped() == null || each.dropped() == DropReason.COLLAPSED)
        .map(GeneMember::variant)
        .toList();
  }

  /** Returns the gene's row, with no look yet at its strongest variant. */
  TestedGene finish(String trait) {
    GenePValue pValue = null;
    GeneStatus outcome = status;
    if (!tests.isEmpty()) {
      try {
        Map<String, MaskBurdens> nested =
            widest != null && distinct.size() > 1 ? ScoreBurdens.within(widest, distinct) : burdens;
        pValue =
            GenePValue.of(tests, nested.isEmpty() ? null : new NestedBurdens(nested), perZScore);
        outcome = GeneStatus.OK;
      } catch (ArithmeticException e) {
        outcome = GeneStatus.NUMERICAL_FAILURE;
      }
    }
    // One mask has no variant twice.
    Collection<Variant> variants = offered.size() > 1 ? new HashSet<>() : new ArrayList<>();
    offered.forEach(members -> members.forEach(each -> variants.add(each.variant())));
    variants.remove(TestUnit.ULTRA_RARE);
    return new TestedGene(
        trait,
        name,
        region,
        outcome,
        variants.size(),
        pValue,
        String.join(",", flags),
        TestedVariants.Top.NONE,
        Double.NaN,
        List.of());
  }

  /** Returns each study's own effect in a mask; none outside a meta-analysis. */
  List<StudyEffect> studyEffects(String mask) {
    StudyBurdens own = studies.get(mask);
    return own == null ? List.of() : own.effects();
  }

  /**
   * Returns the strongest of the variants that have scores of their own. Those that are collapsed
   * from genotypes have none.
   */
  TestedVariants.Top top() {
    TestedVariants.Top best = top;
    for (TestUnit unit : uncollapsed) {
      List<GeneMember> scored = unit.scored();
      for (int j = 0; j < scored.size(); j++) {
        best = best.or(scored.get(j).variant(), unit.evidence().marginalLogP(j));
      }
    }
    return best;
  }
}
