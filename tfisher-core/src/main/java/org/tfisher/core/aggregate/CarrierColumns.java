package org.tfisher.core.aggregate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.tfisher.core.genotype.GeneColumns;
import org.tfisher.core.genotype.GenotypeColumn;
import org.tfisher.core.genotype.Gram;
import org.tfisher.core.math.Vectors;
import org.tfisher.core.model.GeneModel;
import org.tfisher.core.model.NullModel;
import org.tfisher.core.settest.BurdenSets;
import org.tfisher.core.settest.Burdens;

/**
 * The burdens of a gene from its genotypes, in which a sample counts by its largest minor allele
 * count over a set, as in regenie. The columns serve every trait of a cohort.
 */
public final class CarrierColumns {
  private final List<GenotypeColumn> columns;

  public CarrierColumns(BurdenSets sets, GeneColumns variants) {
    columns = sets.sets().stream().map(variants::carriers).toList();
  }

  /** Returns the burdens of each of a model's traits. */
  public List<Burdens> under(NullModel model, boolean robust, Gram gram) {
    GeneModel fitted = new GeneModel(model, columns, robust, gram);
    int[] kept = Vectors.where(columns.size(), k -> !fitted.isExplainedAway(k));
    Map<Integer, Burdens.Carriers> counted = new HashMap<>();
    IntFunction<Burdens.Carriers> carriers =
        set ->
            counted.computeIfAbsent(
                set,
                k ->
                    new Burdens.Carriers(
                        columns.get(k).carriers(), model.caseCarriers(columns.get(k))));
    return fitted.scores().stream().map(scores -> new Burdens(scores, kept, carriers)).toList();
  }
}
