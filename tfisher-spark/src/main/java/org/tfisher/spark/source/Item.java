package org.tfisher.spark.source;

import org.tfisher.spark.format.Variant;

/**
 * A variant as a source offers it, before it is known which genes it belongs to.
 *
 * @param gene the gene that the input itself names, or empty
 * @param data whatever else the source needs, which only the source unpacks
 */
public record Item(String trait, String gene, Variant variant, byte[] data) {
  /** Leaves out the gene, which the parcel knows. */
  Packer packInto(Packer out) {
    return out.text(trait).variant(variant).bytes(data);
  }

  public static Item unpack(Unpacker in) {
    return new Item(in.text(), "", in.variant(), in.bytes());
  }
}
