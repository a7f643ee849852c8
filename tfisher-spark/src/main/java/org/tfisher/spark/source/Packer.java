package org.tfisher.spark.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.tfisher.spark.format.Region;
import org.tfisher.spark.format.Variant;

/**
 * Packs values into bytes for {@link Unpacker}. A shuffle then moves one row for many variants, and
 * does not depend on Spark's serializer. The bytes never outlive a run.
 */
public final class Packer {
  private ByteBuffer buffer = ByteBuffer.allocate(96).order(ByteOrder.LITTLE_ENDIAN);

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      long size = Math.max(buffer.capacity() * 3L / 2, (long) buffer.position() + bytes);
      buffer =
          ByteBuffer.allocate(Math.toIntExact(size))
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(buffer.flip());
    }
    return buffer;
  }

  /** Adds a whole number, in fewer bytes if it is small and not negative. */
  public Packer count(long value) {
    ByteBuffer out = room(10);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
    return this;
  }

  /** Adds a double. */
  public Packer number(double value) {
    room(8).putDouble(value);
    return this;
  }

  /** Adds an array. */
  public Packer numbers(double[] values) {
    count(values.length).room(8 * values.length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + 8 * values.length);
    return this;
  }

  /** Adds an array. */
  public Packer longs(long[] values) {
    count(values.length).room(8 * values.length).asLongBuffer().put(values);
    buffer.position(buffer.position() + 8 * values.length);
    return this;
  }

  /** Adds an array. */
  public Packer bytes(byte[] values) {
    count(values.length).room(values.length).put(values);
    return this;
  }

  /** Adds a string. */
  public Packer text(String value) {
    return bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds a variant. */
  public Packer variant(Variant variant) {
    return text(variant.id())
        .text(variant.chrom())
        .count(variant.pos())
        .text(variant.ref())
        .text(variant.alt());
  }

  Packer region(Region region) {
    return text(region.gene()).text(region.chrom()).count(region.start()).count(region.end());
  }

  int size() {
    return buffer.position();
  }

  /** Returns what has been packed. */
  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }
}
