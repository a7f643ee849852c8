package org.tfisher.spark.exec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.variant.Region;
import org.tfisher.core.variant.Variant;

/**
 * Packs values into bytes for {@link Unpacker}, so that Spark moves one row for many variants. The
 * bytes never outlive a run.
 */
public final class Packer {
  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] buffer;
  private int size;

  public Packer() {
    this(96);
  }

  /** Takes a guess at the size in bytes. */
  Packer(int bytes) {
    buffer = new byte[bytes];
  }

  private void reserve(long bytes) {
    if (buffer.length - size < bytes) {
      long wanted = Math.min(2L * buffer.length, Integer.MAX_VALUE - 8);
      buffer = Arrays.copyOf(buffer, Math.toIntExact(Math.max(wanted, size + bytes)));
    }
  }

  private Packer word(long bits) {
    reserve(8);
    LONGS.set(buffer, size, bits);
    size += 8;
    return this;
  }

  /** Adds a whole number, in fewer bytes if it is small and not negative. */
  public Packer count(long value) {
    reserve(10);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      buffer[size++] = (byte) (rest | 0x80);
    }
    buffer[size++] = (byte) rest;
    return this;
  }

  public Packer number(double value) {
    return word(Double.doubleToRawLongBits(value));
  }

  /** Adds a number, in fewer bytes if it is NaN or a count. */
  public Packer usuallyCount(double value) {
    if (Double.isNaN(value)) {
      return count(0);
    }
    int whole = (int) value;
    return whole > 0 && whole == value ? count(whole + 1L) : count(1).number(value);
  }

  public Packer numbers(double[] values) {
    count(values.length).reserve(8L * values.length);
    for (double value : values) {
      number(value);
    }
    return this;
  }

  public Packer longs(long[] values) {
    count(values.length).reserve(8L * values.length);
    for (long value : values) {
      word(value);
    }
    return this;
  }

  public Packer bytes(byte[] values) {
    count(values.length).reserve(values.length);
    System.arraycopy(values, 0, buffer, size, values.length);
    size += values.length;
    return this;
  }

  public Packer text(String value) {
    int length = value.length();
    int start = size;
    count(length).reserve(length);
    // Nearly all text is ASCII, which needs no array of its own.
    int letters = 0;
    for (int i = 0; i < length; i++) {
      char letter = value.charAt(i);
      letters |= letter;
      buffer[size + i] = (byte) letter;
    }
    if (letters >= 0x80) {
      size = start;
      return bytes(value.getBytes(StandardCharsets.UTF_8));
    }
    size += length;
    return this;
  }

  public Packer variant(Variant variant) {
    return text(variant.id())
        .text(variant.chrom())
        .count(variant.pos())
        .text(variant.ref())
        .text(variant.alt());
  }

  public Packer region(Region region) {
    return text(region.gene()).text(region.chrom()).count(region.start()).count(region.end());
  }

  /** Adds a double, an int, a long, a string or null, with its type. */
  void value(@Nullable Object value) {
    if (value == null) {
      count('N');
    } else if (value instanceof Double number) {
      count('D').number(number);
    } else if (value instanceof Integer whole) {
      count('I').count(whole);
    } else if (value instanceof Long whole) {
      count('L').count(whole);
    } else {
      count('S').text((String) value);
    }
  }

  /** Does the same for a double, with null for NaN and the infinities. */
  void finiteValue(double value) {
    if (Double.isFinite(value)) {
      count('D').number(value);
    } else {
      count('N');
    }
  }

  public int size() {
    return size;
  }

  /** Returns what has been packed. */
  public byte[] toBytes() {
    return Arrays.copyOf(buffer, size);
  }
}
