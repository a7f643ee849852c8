package org.tfisher.spark.source.scores;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.tfisher.spark.format.AlleleMatch;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.Score;
import org.tfisher.spark.source.Criteria;
import org.tfisher.spark.source.Dispatch;
import org.tfisher.spark.source.Feed;
import org.tfisher.spark.source.GeneSets;
import org.tfisher.spark.source.Input;
import org.tfisher.spark.source.Item;
import org.tfisher.spark.source.Job;
import org.tfisher.spark.source.Notice;
import org.tfisher.spark.source.Plan;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;
import org.tfisher.spark.source.StudyInput;
import org.tfisher.spark.source.Survey;
import org.tfisher.spark.source.Table;
import org.tfisher.spark.source.Tally;

/** Genes from tables of scores and their covariance. */
public final class ScoreSource {
  private ScoreSource() {}

  /** Plans the scan of one study. */
  public static Plan scores(Job job) {
    Settings settings = job.settings();
    Input covariance = settings.find(Setting.COVARIANCE).orElse(null);
    return plan(job, List.of(new StudyInput(settings.get(Setting.SCORES), covariance)), false);
  }

  /** Plans the scan of several studies' scores, added up. */
  public static Plan meta(Job job) {
    List<StudyInput> studies = StudyList.of(job);
    job.detail("n_studies", studies.size());
    return plan(job, studies, true);
  }

  private static Plan plan(Job job, List<StudyInput> inputs, boolean countStudies) {
    Criteria criteria = Criteria.of(job);
    List<ScoreStudy> studies = new ArrayList<>();
    inputs.forEach(input -> studies.add(new ScoreStudy(job, criteria, input, studies.size())));
    GeneSets sets = GeneSets.of(job);
    job.say("Reading the scores");
    boolean named = studies.stream().anyMatch(ScoreStudy::namesTraits);
    List<Feed<Item>> items = new ArrayList<>();
    List<Table.Places> places = new ArrayList<>();
    for (ScoreStudy study : studies) {
      Table.Reading<Score> reading = study.read();
      int index = items.size();
      boolean anyTrait = named && !study.namesTraits();
      items.add(
          reading
              .values()
              .then(
                  all ->
                      all.map(
                          row -> new ScoreRow(row.value(), index, row.part()).toItem(anyTrait))));
      places.add(reading.places());
    }
    Dispatch dispatch =
        Dispatch.checked(job, studies.get(0).place(), Feed.union(items), sets, criteria);
    List<String> traits = traits(dispatch.survey(), studies);

    List<Dataset<Row>> parcels = new ArrayList<>();
    List<Feed<Row>> pairs = new ArrayList<>();
    List<ScoreAssembler.Study> readers = new ArrayList<>();
    for (ScoreStudy study : studies) {
      Linkage linkage = study.route(dispatch.survey(), parcels, pairs);
      readers.add(new ScoreAssembler.Study(places.get(readers.size()), linkage));
    }
    if (!pairs.isEmpty()) {
      parcels.add(PairLinkage.route(Feed.union(pairs), dispatch.variantParcels()));
    }
    StructType columns = new StructType();
    return new Plan(
        dispatch.survey(),
        traits.size(),
        criteria.masks().size(),
        dispatch.scatter(parcels),
        new ScoreAssembler(traits, criteria, readers, countStudies),
        countStudies ? columns.add("n_studies", DataTypes.IntegerType) : columns,
        tally -> verdict(job, studies, traits, tally));
  }

  /** A study that names no trait can join others only if they have just one. */
  private static List<String> traits(Survey survey, List<ScoreStudy> studies) {
    List<String> traits = survey.traits().stream().filter(trait -> !trait.isEmpty()).toList();
    if (traits.size() != 1 && traits.size() < survey.traits().size()) {
      throw new InputException(
          studies.stream().filter(study -> !study.namesTraits()).findFirst().orElseThrow().place(),
          "it has no trait column, and the other studies have " + traits.size() + " traits",
          "Give the other studies' rows for this study's trait alone");
    }
    return traits;
  }

  private static void verdict(Job job, List<ScoreStudy> studies, List<String> traits, Tally tally) {
    for (int index = 0; index < studies.size(); index++) {
      studies.get(index).checkOverlap(tally);
      if (studies.size() > 1 && tally.count(Tally.Topic.STUDIES, ScoreStudy.key(index, "")) == 0) {
        job.warn(
            studies.get(index).place()
                + ": this study added to no gene. Check its genome build and its ids.");
      }
    }
    if (studies.size() > 1) {
      job.count("matching", tally.counts(Tally.Topic.MATCHING));
      if (Arrays.stream(AlleleMatch.values())
          .anyMatch(
              how -> how.isOtherStrand() && tally.count(Tally.Topic.MATCHING, how.label()) > 0)) {
        job.warn(
            "The studies are on different strands. In a gene whose only shared sites are A/T or C/G"
                + " this cannot be seen, and their scores may cancel. Put the studies on one"
                + " strand.");
      }
      List<String> alone =
          traits.stream().filter(trait -> studiesWith(trait, studies.size(), tally) == 1).toList();
      if (!alone.isEmpty()) {
        job.warn(Notice.TRAIT_IN_ONE_STUDY.message(alone.size(), alone.stream().limit(3).toList()));
      }
      if (alone.size() < traits.size()
          && tally.count(Tally.Topic.MATCHING, Alignment.IN_SEVERAL) == 0) {
        job.warn(
            "No variant is in two studies. Check that they use one genome build and one kind of"
                + " id.");
      }
    }
  }

  private static long studiesWith(String trait, int studies, Tally tally) {
    return IntStream.range(0, studies)
        .filter(study -> tally.count(Tally.Topic.STUDIES, ScoreStudy.key(study, trait)) > 0)
        .count();
  }
}
