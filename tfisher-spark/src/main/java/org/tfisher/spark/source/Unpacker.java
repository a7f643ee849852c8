package org.tfisher.spark.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.tfisher.spark.format.Cursor;
import org.tfisher.spark.format.Region;
import org.tfisher.spark.format.Variant;

/** Reads back, in the same order, what a {@link Packer} was given. */
public final class Unpacker {
  private final byte[] bytes;
  private final ByteBuffer buffer;

  /** Starts at the first value. */
  public Unpacker(byte[] bytes) {
    this.bytes = bytes;
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns whether a value is left. */
  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  /** Reads a whole number. */
  public long count() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer.get();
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

  /** Reads a double. */
  public double number() {
    return buffer.getDouble();
  }

  /** Reads an array. */
  public double[] numbers() {
    double[] values = new double[index()];
    buffer.asDoubleBuffer().get(values);
    skip(8 * values.length);
    return values;
  }

  /** Reads an array. */
  public long[] longs() {
    long[] values = new long[index()];
    buffer.asLongBuffer().get(values);
    skip(8 * values.length);
    return values;
  }

  /** Reads an array. */
  public byte[] bytes() {
    byte[] values = new byte[index()];
    buffer.get(values);
    return values;
  }

  /** Reads a string. */
  public String text() {
    int length = index();
    return length == 0 ? "" : new String(bytes, skip(length), length, StandardCharsets.UTF_8);
  }

  /** Reads a variant. */
  public Variant variant() {
    return new Variant(text(), text(), count(), text(), text());
  }

  Region region() {
    return new Region(text(), text(), count(), count());
  }

  private int skip(int length) {
    int from = buffer.position();
    buffer.position(from + length);
    return from;
  }

  /** Reads values of one kind to the end. */
  public <T> Cursor<T> each(Function<Unpacker, T> reader) {
    return () -> hasMore() ? reader.apply(this) : null;
  }
}
