package org.tfisher.spark.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;

/** The tolerances of the reference tables of genes. */
public final class Reference {
  private Reference() {}

  public static void check(Tsv actual, Tsv expected) {
    String gene = expected.text("gene");
    assertThat(actual.text("n_tested")).as(gene).isEqualTo(expected.text("n_tested"));
    for (String point : List.of("0.05", "0.5", "1")) {
      for (String column : List.of("w_" + point, "neg_log10_p_" + point)) {
        double value = expected.number(column);
        assertThat(actual.number(column))
            .as(gene + " " + column)
            .isCloseTo(value, within(0.001 * Math.max(1, value)));
      }
    }
    assertThat(actual.number("neg_log10_p"))
        .as(gene)
        .isCloseTo(expected.number("neg_log10_p"), within(0.006));
  }
}
