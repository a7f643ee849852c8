package org.tfisher.spark.exec;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tfisher.core.variant.Region;
import org.tfisher.core.variant.Variant;
import org.tfisher.io.text.Cursor;

/** Reads back, in the same order, what a {@link Packer} was given. */
public final class Unpacker {
  private static final String[] LETTERS =
      IntStream.range(0, 0x80).mapToObj(Character::toString).toArray(String[]::new);

  private final byte[] bytes;
  private int position;

  /** Starts at the first value. */
  public Unpacker(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns whether a value is left. */
  public boolean hasMore() {
    return position < bytes.length;
  }

  private int skip(int length) {
    position += length;
    return position - length;
  }

  private long word() {
    return (long) Packer.LONGS.get(bytes, skip(8));
  }

  public long count() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  /** Reads a whole number that was an int. */
  public int index() {
    return (int) count();
  }

  public double number() {
    return Double.longBitsToDouble(word());
  }

  public double usuallyCount() {
    long code = count();
    return code == 0 ? Double.NaN : code == 1 ? number() : (double) (code - 1);
  }

  public double[] numbers() {
    double[] values = new double[index()];
    for (int i = 0; i < values.length; i++) {
      values[i] = number();
    }
    return values;
  }

  public long[] longs() {
    long[] values = new long[index()];
    for (int i = 0; i < values.length; i++) {
      values[i] = word();
    }
    return values;
  }

  public byte[] bytes() {
    int from = skip(index());
    return Arrays.copyOfRange(bytes, from, position);
  }

  public String text() {
    int length = index();
    if (length == 1) {
      return LETTERS[bytes[position++]];
    }
    return length == 0 ? "" : new String(bytes, skip(length), length, StandardCharsets.UTF_8);
  }

  public Variant variant() {
    return new Variant(text(), text(), count(), text(), text());
  }

  public Region region() {
    return new Region(text(), text(), count(), count());
  }

  /** Reads what {@link Packer#value} wrote. */
  void value(int column, PackedRows.Sink sink) {
    switch (index()) {
      case 'D' -> sink.number(column, number());
      case 'I' -> sink.integer(column, index());
      case 'L' -> sink.whole(column, count());
      case 'S' -> {
        int length = index();
        sink.text(column, bytes, skip(length), length);
      }
      default -> sink.missing(column);
    }
  }

  /** Reads values of one kind to the end. */
  public <T> Cursor<T> each(Function<Unpacker, T> reader) {
    return () -> hasMore() ? reader.apply(this) : null;
  }
}
