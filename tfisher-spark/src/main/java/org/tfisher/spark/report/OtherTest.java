package org.tfisher.spark.report;

/** A test that a run may report beside the main one. */
enum OtherTest {
  BURDEN("Burden", "neg_log10_p_burden"),
  SKAT("SKAT", "neg_log10_p_skat"),
  ACAT("ACAT-V", "neg_log10_p_acat"),
  COMBINED("Combined", "neg_log10_p_combined");

  private final String label;
  private final String column;

  OtherTest(String label, String column) {
    this.label = label;
    this.column = column;
  }

  String label() {
    return label;
  }

  String column() {
    return column;
  }
}
