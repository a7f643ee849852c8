package org.tfisher.simulation;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.math.Vectors;
import org.tfisher.core.variant.Variant;
import org.tfisher.io.output.OutputDirectory;
import org.tfisher.io.text.Numbers;

/** Writes a simulated study as genotypes and phenotypes, one variant at a time. */
public final class GenotypeWriter {
  private static final int CAUSAL = 3;
  static final double LINKED = 0.3;
  private static final double COVARIATE_EFFECT = 0.3;

  private final Study study;
  private final Sampling sampling;
  private final OutputDirectory.Draft draft;
  private final double[][] standardized;

  private GenotypeWriter(Study study, Sampling sampling, OutputDirectory.Draft draft) {
    this.study = study;
    this.sampling = sampling;
    this.draft = draft;
    standardized = new double[study.traits()][];
  }

  /**
   * Adds genotypes.bed, .bim and .fam, phenotypes.tsv, genes.bed and planted.tsv to a draft. With
   * an array, it also adds array.bed, .bim and .fam, and each person's genetic-values.tsv.
   */
  public static void write(
      Study study, Sampling sampling, @Nullable ArrayDesign array, OutputDirectory.Draft draft) {
    GenotypeWriter writer = new GenotypeWriter(study, sampling, draft);
    Path genotypes = draft.add("genotypes.bed");
    Path phenotypes = draft.add("phenotypes.tsv");
    Path genes = draft.add("genes.bed");
    try {
      writer.writePeople(phenotypes, array);
      writer.writeGenes(genotypes, genes);
      StudyWriter.writePlanted(study, draft);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the phenotypes and genotypes.fam alone, and returns the first trait, standardized. */
  static double[] writeSamples(
      Study study, Sampling sampling, Path phenotypes, OutputDirectory.Draft draft)
      throws IOException {
    GenotypeWriter writer = new GenotypeWriter(study, sampling, draft);
    writer.writePeople(phenotypes, null);
    return writer.standardized[0];
  }

  /** Returns the first bytes of a bed file that has a row for each variant. */
  static byte[] bedHeader() {
    return new byte[] {0x6c, 0x1b, 1};
  }

  /** Returns a variant's line of a bim file, with ALT as A1. */
  static String bimLine(Variant site) {
    return String.join(
            "\t", site.chrom(), site.id(), "0", Long.toString(site.pos()), site.alt(), site.ref())
        + "\n";
  }

  private double[] normals(SplittableRandom random) {
    return DoubleStream.generate(random::nextGaussian).limit(sampling.people()).toArray();
  }

  private void writePeople(Path phenotypes, @Nullable ArrayDesign array) throws IOException {
    double[][] genetic =
        array == null ? new double[0][] : array.write(study, sampling.people(), draft);
    List<double[]> columns = new ArrayList<>();
    SplittableRandom random = study.random(-2, 0);
    sampling.covariateNames().forEach(name -> columns.add(normals(random)));
    List<String> names = new ArrayList<>(sampling.covariateNames());
    for (int trait = 0; trait < study.traits(); trait++) {
      names.add(study.traitName(trait));
      double[] covariate =
          sampling.covariates() > 0 ? columns.get(0) : new double[sampling.people()];
      columns.add(
          array == null
              ? drawTrait(trait, covariate)
              : drawPolygenicTrait(trait, covariate, genetic[trait], array.heritability()));
    }
    writeTable(phenotypes, names, columns);
    writeFam("genotypes.fam");
    if (array != null) {
      writeFam("array.fam");
      writeTable(
          draft.add("genetic-values.tsv"),
          names.subList(sampling.covariates(), names.size()),
          List.of(genetic));
    }
  }

  private static String id(int person) {
    return "P" + (person + 1) + "\tP" + (person + 1);
  }

  private void writeFam(String name) throws IOException {
    try (Writer fam = draft.createText(draft.add(name))) {
      for (int person = 0; person < sampling.people(); person++) {
        fam.write(id(person) + "\t0\t0\t0\t-9\n");
      }
    }
  }

  private void writeTable(Path file, List<String> names, List<double[]> columns)
      throws IOException {
    try (Writer table = draft.createText(file)) {
      table.write("FID\tIID\t" + String.join("\t", names) + "\n");
      for (int person = 0; person < sampling.people(); person++) {
        table.write(id(person));
        for (double[] column : columns) {
          table.write("\t" + Numbers.format(column[person], 6));
        }
        table.write("\n");
      }
    }
  }

  private double[] drawTrait(int trait, double[] covariate) {
    double[] values = observe(normals(study.random(-3, trait)), covariate);
    standardized[trait] = standardize(values);
    return values;
  }

  /**
   * A planted gene's carriers go by the part of the trait that is not polygenic, since they are no
   * likelier than others to have the array's alleles. It is scaled to give the same z-scores.
   */
  private double[] drawPolygenicTrait(
      int trait, double[] covariate, double[] genetic, double heritability) {
    double[] rest = normals(study.random(-3, trait));
    double[] liability = genetic.clone();
    Vectors.addTo(liability, rest, Math.sqrt(1 - heritability));
    double[] values = observe(liability, covariate);
    double covariance = Vectors.dot(rest, standardize(values)) / rest.length;
    standardized[trait] = Arrays.stream(rest).map(value -> value / covariance).toArray();
    return values;
  }

  /**
   * Cases are the people with the largest values of a trait that depends on the first covariate.
   */
  private double[] observe(double[] values, double[] covariate) {
    Arrays.setAll(values, i -> values[i] + COVARIATE_EFFECT * covariate[i]);
    if (sampling.cases() > 0) {
      double threshold = Arrays.stream(values).sorted().toArray()[values.length - sampling.cases()];
      Arrays.setAll(values, i -> values[i] >= threshold ? 1 : 0);
    }
    return values;
  }

  static double[] standardize(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double sd =
        Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
    return Arrays.stream(values).map(value -> sd > 0 ? (value - mean) / sd : 0).toArray();
  }

  private void writeGenes(Path genotypes, Path genes) throws IOException {
    List<SortedSet<Integer>> planted =
        IntStream.range(0, study.traits()).mapToObj(study::plantedGenes).toList();
    Haplotypes haplotypes = new Haplotypes(sampling);
    byte[] row = new byte[(sampling.people() + 3) / 4];
    try (OutputStream bed = new BufferedOutputStream(draft.create(genotypes), 1 << 20);
        Writer bim = draft.createText(draft.add("genotypes.bim"));
        Writer regions = draft.createText(genes)) {
      bed.write(bedHeader());
      long position = 0;
      for (int gene = 0; gene < study.genes(); gene++) {
        int index = gene;
        int chrom = study.chromosome(gene);
        long start = study.start(gene, position);
        position = start;
        SplittableRandom random = study.random(gene, -1);
        int[] causal = Vectors.where(study.traits(), t -> planted.get(t).contains(index));
        int size = Math.max(study.size(random), CAUSAL * causal.length);
        for (int variant = 0; variant < size; variant++) {
          if (variant < CAUSAL * causal.length) {
            double effect = variant % CAUSAL == 1 ? -study.effect() : study.effect();
            haplotypes.drawCausal(standardized[causal[variant / CAUSAL]], effect, random);
          } else if (variant > 0 && study.linked() && random.nextDouble() < LINKED) {
            haplotypes.drawLinked(random);
          } else {
            haplotypes.drawNew(random);
          }
          haplotypes.pack(row);
          bed.write(row);
          position += random.nextInt(1, 400);
          bim.write(bimLine(Study.variant(chrom, position, random)));
        }
        regions.write(chrom + "\t" + start + "\t" + position + "\t" + study.geneName(gene) + "\n");
      }
    }
  }
}
