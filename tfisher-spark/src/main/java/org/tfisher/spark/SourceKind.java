package org.tfisher.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tfisher.core.combine.Family;
import org.tfisher.core.model.GeneColumns;
import org.tfisher.core.model.PanelLinkage;
import org.tfisher.core.standard.Weighting;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.source.Calibration;
import org.tfisher.spark.source.Job;
import org.tfisher.spark.source.Plan;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;
import org.tfisher.spark.source.combine.CombineSource;
import org.tfisher.spark.source.genotypes.GenotypeSource;
import org.tfisher.spark.source.scores.ScoreSource;
import org.tfisher.spark.source.sumstats.SumstatsSource;

/** The ways into the pipeline. */
enum SourceKind {
  SCORES(ScoreSource::scores, Setting.COVARIANCE, Setting.INDEPENDENT),
  META(ScoreSource::meta, Setting.STUDY, Setting.STUDY_LIST, Setting.INDEPENDENT),
  SUMSTATS(
      SumstatsSource::plan,
      Setting.LD_PANEL,
      Setting.COLUMNS,
      Setting.LD_SHRINKAGE,
      Setting.MIN_PANEL_MAC,
      Setting.KEEP,
      Setting.REMOVE,
      Setting.SAMPLE,
      Setting.REF_LAST,
      Setting.VCF_FIELD,
      Setting.MAX_MISSING,
      Setting.MAX_GENOTYPES),
  COMBINE(
      CombineSource::plan,
      Setting.WEIGHT_COLUMN,
      Setting.ID_COLUMN,
      Setting.ZERO_AS,
      Setting.NEG_LOG10,
      Setting.INPUT,
      Setting.GROUP,
      Setting.P),
  GENOTYPES(
      GenotypeSource::plan,
      Setting.PHENOTYPES,
      Setting.TRAITS,
      Setting.COVARIATES,
      Setting.COVARIATE_FILE,
      Setting.CATEGORICAL,
      Setting.BINARY,
      Setting.QUANTITATIVE,
      Setting.MISSING_CODE,
      Setting.ID_COLUMN,
      Setting.KEEP,
      Setting.REMOVE,
      Setting.SAMPLE,
      Setting.REF_LAST,
      Setting.VCF_FIELD,
      Setting.MAX_MISSING,
      Setting.MAX_GENOTYPES,
      Setting.LOCO,
      Setting.CONDITION,
      Setting.CONDITION_LIST,
      Setting.CALIBRATION,
      Setting.COLLAPSE_MAC,
      Setting.WRITE_SCORES);

  // Both are immutable, though their types do not say so.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<Job, Plan> planner;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<Setting<?>> own;

  SourceKind(Function<Job, Plan> planner, Setting<?>... own) {
    this.planner = planner;
    this.own = Set.of(own);
  }

  /** Fills in this source's own defaults, so that the run's record shows them. */
  Settings withDefaults(Settings given) {
    boolean weighted = given.find(Setting.WEIGHT_COLUMN).isPresent();
    Settings all = given.orElse(Setting.FAMILY, weighted ? Family.FISHER : Family.TFISHER);
    // Refuses a grid that does not fit its family before any file is read.
    all.combiner();
    if (takes(Setting.MAX_MISSING)) {
      all = all.orElse(Setting.MAX_MISSING, 0.4).orElse(Setting.MAX_GENOTYPES, 100_000_000L);
    }
    if (takes(Setting.MIN_PANEL_MAC)) {
      all = all.orElse(Setting.MIN_PANEL_MAC, PanelLinkage.DEFAULT_MIN_MAC);
    }
    if (takes(Setting.CALIBRATION)) {
      all = all.orElse(Setting.CALIBRATION, Calibration.ROBUST);
      boolean robust = all.get(Setting.CALIBRATION) == Calibration.ROBUST;
      all = all.orElse(Setting.COLLAPSE_MAC, robust ? GeneColumns.DEFAULT_COLLAPSE_MAC : 0);
    }
    if (all.find(Setting.ALSO).isPresent()) {
      all =
          all.orElse(Setting.WEIGHTS, this == SUMSTATS ? Weighting.parse("z") : Weighting.DEFAULT);
    } else if (all.find(Setting.WEIGHTS).isPresent()) {
      throw new InputException(
          "--weights concerns only the tests of --also", "oTFisher has no weights");
    }
    return all;
  }

  Plan plan(Job job) {
    return planner.apply(job);
  }

  /** Returns whether an option means anything here: it is this source's own, or nobody's. */
  boolean takes(Setting<?> setting) {
    if (this == COMBINE) {
      return own.contains(setting)
          || List.of(Setting.FAMILY, Setting.TAU, Setting.RANKS, Setting.OMNIBUS).contains(setting);
    }
    return own.contains(setting)
        || Arrays.stream(values()).noneMatch(kind -> kind.own.contains(setting));
  }

  String label() {
    return Setting.label(this);
  }
}
