package org.tfisher.spark.source;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Packed data on its way to a gene.
 *
 * @param trait empty unless the whole parcel is for one trait
 */
public record Parcel(String gene, Kind kind, String trait, byte[] data) {
  /** A gene's parcels arrive sorted by these columns, in this order. */
  public static final StructType SCHEMA =
      new StructType()
          .add("gene", DataTypes.StringType, false)
          .add("kind", DataTypes.IntegerType, false)
          .add("trait", DataTypes.StringType, false)
          .add("data", DataTypes.BinaryType, false);

  private static final Kind[] KINDS = Kind.values();

  /** What a parcel holds. */
  public enum Kind {
    DEFINITION(0),
    VARIANTS(1),
    COVARIANCE(2),
    /** A task's {@link Survey}, which goes to the driver instead. */
    SURVEY(3);

    /** Its place in this list. */
    public final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  static Parcel of(Row row) {
    return new Parcel(
        row.getString(0), KINDS[row.getInt(1)], row.getString(2), (byte[]) row.get(3));
  }

  public Row toRow() {
    return RowFactory.create(gene, kind.code, trait, data);
  }
}
