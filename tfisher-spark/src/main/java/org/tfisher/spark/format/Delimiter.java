package org.tfisher.spark.format;

/** What separates the fields of a line. */
enum Delimiter {
  TAB('\t'),
  COMMA(','),
  SEMICOLON(';'),
  /** Any run of spaces and tabs. */
  BLANKS(' ');

  private final byte symbol;

  Delimiter(char symbol) {
    this.symbol = (byte) symbol;
  }

  boolean separates(byte b) {
    return b == symbol || (b == '\t' && this == BLANKS);
  }

  /** Returns whether the byte may surround a field without being part of it. */
  boolean pads(byte b) {
    return b == ' ' || (b == '\t' && this != TAB);
  }
}
