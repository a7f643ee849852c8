package org.tfisher.spark.source.sumstats;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.tfisher.core.model.Cohort;
import org.tfisher.core.model.Gram;
import org.tfisher.core.model.PanelLinkage;
import org.tfisher.spark.format.Cursor;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.InputFile;
import org.tfisher.spark.format.Variant;
import org.tfisher.spark.format.sumstats.Association;
import org.tfisher.spark.format.sumstats.Role;
import org.tfisher.spark.format.sumstats.SumstatsTable;
import org.tfisher.spark.source.Criteria;
import org.tfisher.spark.source.Dispatch;
import org.tfisher.spark.source.Feed;
import org.tfisher.spark.source.Gene;
import org.tfisher.spark.source.GeneContents;
import org.tfisher.spark.source.GeneSets;
import org.tfisher.spark.source.Item;
import org.tfisher.spark.source.Job;
import org.tfisher.spark.source.Parcel;
import org.tfisher.spark.source.Plan;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;
import org.tfisher.spark.source.Table;
import org.tfisher.spark.source.Tally;
import org.tfisher.spark.source.calls.GenotypeReader;
import org.tfisher.spark.source.calls.GenotypeSet;
import org.tfisher.spark.source.calls.PeopleFilter;

/** Genes from single-variant results and a reference panel. */
public final class SumstatsSource {
  private record Assembler(GenotypeSet panel, List<String> traits, PanelRules rules)
      implements Plan.Assembler {
    @Override
    public Cursor<Gene> assemble(Cursor<Cursor.Group<String, Parcel>> genes, Tally tally) {
      List<PanelGene> all =
          GeneContents.requested(genes)
              .map(gene -> new PanelGene(gene, traits, rules, tally))
              .toList();
      GenotypeReader reader = new GenotypeReader(panel);
      Gram gram = new Gram();
      return reader
          .inFileOrder(all, PanelGene::loci)
          .flatMap(gene -> gene.score(reader, panel.people(), gram));
    }
  }

  // The bytes of input for each task of the join.
  private static final long BYTES_PER_TASK = 16 << 20;

  private SumstatsSource() {}

  /** Matches the results to the panel, and says how that went. */
  public static Plan plan(Job job) {
    Settings settings = job.settings();
    settings.require(Setting.LD_PANEL);
    settings.require(Setting.GENES);
    Criteria criteria = Criteria.of(job);
    Map<Role, String> mapped = Role.parse(settings.list(Setting.COLUMNS));
    Table table =
        new Table(
            job.cluster(),
            settings.get(Setting.SUMSTATS),
            "sumstats",
            Role.knownNames(mapped),
            SumstatsTable.EXPECTED);
    List<String> layouts =
        table.headers().stream()
            .map(header -> new SumstatsTable(header, mapped).description())
            .distinct()
            .toList();
    layouts.forEach(layout -> job.say("Columns: " + layout));
    job.detail("columns", layouts);
    GenotypeSet.Opened panel = GenotypeSet.open(job, Setting.LD_PANEL);
    Cohort people = new Cohort(PeopleFilter.kept(job, panel.people()), panel.people().size());
    double shrinkage = shrinkage(job, people.size());
    GeneSets sets = GeneSets.of(job);

    job.say("Matching the variants to the panel");
    Feed<GenotypeSet.Locus> loci = panel.set().loci(job.cluster());
    Feed<Association> rows =
        table
            .read(header -> new SumstatsTable(header, mapped))
            .values()
            .then(all -> all.map(Table.Sourced::value));
    long bytes =
        job.files().getOrDefault(Setting.SUMSTATS.name(), List.of()).stream()
            .mapToLong(InputFile::size)
            .sum();
    int tasks = (int) Math.max(job.cluster().parallelism(), Math.min(512, bytes / BYTES_PER_TASK));
    Feed<Item> items = PanelJoin.join(rows, loci, tasks).then(all -> all.map(Matched::toItem));
    String place = table.headers().get(0).place();
    Dispatch dispatch = new Dispatch(job, items, sets, MatchReport::count);
    MatchReport report = new MatchReport(dispatch.survey().tally());
    if (!dispatch.survey().tally().counts(Tally.Topic.MATCHING).isEmpty()) {
      report.tell(
          job,
          place,
          () -> InputException.quoteAll(loci.examples(all -> all.map(SumstatsSource::describe))));
    }
    dispatch.check(place, criteria);

    List<String> traits = dispatch.survey().traits();
    PanelRules rules =
        new PanelRules(
            criteria,
            people,
            settings.get(Setting.MIN_PANEL_MAC),
            settings.get(Setting.MAX_MISSING),
            settings.get(Setting.MAX_GENOTYPES),
            shrinkage,
            report.flippedTraits());
    return new Plan(
        dispatch.survey(),
        traits.size(),
        criteria.masks().size(),
        panel.set().schedule(dispatch, traits.size()),
        new Assembler(panel.set(), traits, rules),
        new StructType().add("flags", DataTypes.StringType),
        tally -> {});
  }

  private static String describe(GenotypeSet.Locus locus) {
    Variant variant = locus.variant();
    return variant.id().equals(variant.locus())
        ? variant.id()
        : variant.id() + " at " + variant.locus();
  }

  private static double shrinkage(Job job, int people) {
    if (people < 2) {
      throw new InputException("the panel has " + people + " people", "Check --keep and --remove");
    }
    if (people < PanelLinkage.SMALLEST_CHECKED) {
      job.warn(
          "The panel has only "
              + people
              + " people. False positives have been checked for "
              + PanelLinkage.SMALLEST_CHECKED
              + " or more.");
    }
    double shrinkage =
        job.settings().find(Setting.LD_SHRINKAGE).orElse(PanelLinkage.shrinkage(people));
    job.detail("n_panel_samples", people);
    job.detail("ld_shrinkage", shrinkage);
    job.detail("ld_min_share", PanelLinkage.rule(shrinkage).minShare());
    return shrinkage;
  }
}
