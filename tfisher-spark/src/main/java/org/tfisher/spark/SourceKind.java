package org.tfisher.spark;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
      Setting.VARIANT_COLUMN,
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
  private final Set<String> own;

  SourceKind(Function<Job, Plan> planner, Setting<?>... own) {
    this.planner = planner;
    this.own = Arrays.stream(own).map(Setting::name).collect(Collectors.toUnmodifiableSet());
  }

  /** Fills in this source's own defaults, so that the run's record shows them. */
  Settings withDefaults(Settings given) {
    boolean weighted = given.find(Setting.WEIGHT_COLUMN).isPresent();
    Settings all = given.orElse(Setting.FAMILY, weighted ? Family.FISHER : Family.TFISHER);
    // Refuses a grid that does not fit its family before any file is read.
    all.combiner();
    if (takes(Setting.MAX_MISSING.name())) {
      all = all.orElse(Setting.MAX_MISSING, 0.4).orElse(Setting.MAX_GENOTYPES, 100_000_000L);
    }
    if (takes(Setting.MIN_PANEL_MAC.name())) {
      all = all.orElse(Setting.MIN_PANEL_MAC, PanelLinkage.DEFAULT_MIN_MAC);
    }
    if (takes(Setting.CALIBRATION.name())) {
      all = all.orElse(Setting.CALIBRATION, Calibration.ROBUST);
      boolean robust = all.get(Setting.CALIBRATION) == Calibration.ROBUST;
      all = all.orElse(Setting.COLLAPSE_MAC, robust ? GeneColumns.DEFAULT_COLLAPSE_MAC : 0);
    }
    if (all.find(Setting.ALSO).isPresent()) {
      all =
          all.orElse(
              Setting.ALSO_WEIGHTS, this == SUMSTATS ? Weighting.parse("z") : Weighting.DEFAULT);
    } else if (all.find(Setting.ALSO_WEIGHTS).isPresent()) {
      throw new InputException(
          "--also-weights concerns only the tests of --also", "oTFisher has no weights");
    }
    return all;
  }

  Plan plan(Job job) {
    return planner.apply(job);
  }

  /** Returns whether an option means anything here: it is this source's own, or nobody's. */
  boolean takes(String option) {
    if (this == COMBINE) {
      return own.contains(option)
          || Stream.of(Setting.FAMILY, Setting.TAU, Setting.RANKS, Setting.OMNIBUS)
              .anyMatch(each -> each.name().equals(option));
    }
    return own.contains(option)
        || Arrays.stream(values()).noneMatch(kind -> kind.own.contains(option));
  }

  String label() {
    return Setting.label(this);
  }
}
