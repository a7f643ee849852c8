package org.tfisher.core.gene;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tfisher.core.combine.Grid;
import org.tfisher.core.combine.TFisher;

/** The core's part of scripts/benchmark. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class CoreBenchmark {
  private static final TFisher TEST = TFisher.of(Grid.DEFAULT);

  /** An exome of independent z-scores, 25 to a gene on average, that has been tested once. */
  @State(Scope.Thread)
  public static class Exome {
    private final double[][] genes = new double[20_000][];
    private int next;

    @Setup
    public void draw() {
      Random random = new Random(1);
      for (int g = 0; g < genes.length; g++) {
        long size = Math.max(1, Math.round(25 * Math.exp(0.7 * (random.nextGaussian() - 0.35))));
        genes[g] = DoubleStream.generate(random::nextGaussian).limit(size).toArray();
        test(genes[g], Correlation.independent((int) size));
      }
    }
  }

  /** A gene with dense linkage. */
  @State(Scope.Thread)
  public static class Linked {
    @Param({"200", "1000"})
    public int variants;

    private double[] z;
    private Correlation correlation;
    private double[] matrix;

    @Setup
    public void draw() {
      Random random = new Random(1);
      z = DoubleStream.generate(random::nextGaussian).limit(variants).toArray();
      double[][] genotypes = new double[variants][];
      for (int i = 0; i < variants; i++) {
        double[] before = i == 0 ? new double[2 * variants] : genotypes[i - 1];
        double[] own =
            Arrays.stream(before).map(value -> 0.7 * value + random.nextGaussian() / 30).toArray();
        double length = Math.sqrt(Arrays.stream(own).map(value -> value * value).sum());
        genotypes[i] = Arrays.stream(own).map(value -> value / length).toArray();
      }
      correlation =
          Correlation.of(
              variants,
              (i, j) ->
                  IntStream.range(0, 2 * variants)
                      .mapToDouble(k -> genotypes[i][k] * genotypes[j][k])
                      .sum());
      matrix = correlation.submatrix(IntStream.range(0, variants).toArray(), 0);
    }
  }

  private static GeneResult test(double[] z, Correlation correlation) {
    double[] ones = new double[z.length];
    Arrays.fill(ones, 1);
    return GeneTest.run(TEST, Scores.of(z, ones, correlation));
  }

  @Benchmark
  public GeneResult gene(Exome exome) {
    double[] z = exome.genes[exome.next++ % exome.genes.length];
    return test(z, Correlation.independent(z.length));
  }

  /** Selection, whitening and the test. */
  @Benchmark
  public GeneResult whitening(Linked gene) {
    return test(gene.z, gene.correlation);
  }

  @Benchmark
  public double[] eigendecomposition(Linked gene) {
    return LinearAlgebra.fastest().eigen(gene.variants, gene.matrix.clone());
  }
}
