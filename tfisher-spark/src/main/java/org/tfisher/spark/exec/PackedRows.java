package org.tfisher.spark.exec;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table of very many flat rows, held in groups: a row of the DataFrame has a group's own strings,
 * and last its rows as bytes. That takes half the memory of an array of structs, and Spark need not
 * encode each value. docs/performance.md has what it saves.
 *
 * @param fields the columns of the packed rows
 */
public record PackedRows(Dataset<Row> groups, StructType fields) {
  private static final int BYTES_PER_ROW = 96;

  /** Returns the last column of a group. */
  public static <T> byte[] pack(RowFormat<T> format, List<T> items) {
    Packer out = new Packer(BYTES_PER_ROW * items.size());
    format.pack(items, out);
    return out.toBytes();
  }

  /** Returns the rows of the groups that meet a condition on their own columns. */
  public PackedRows filter(Column condition) {
    return new PackedRows(groups.filter(condition), fields);
  }

  /** Returns the group's columns, then the packed ones. */
  public StructType schema() {
    StructField[] own = groups.schema().fields();
    return DataTypes.createStructType(
        Stream.concat(Arrays.stream(own, 0, own.length - 1), Arrays.stream(fields.fields()))
            .toList());
  }

  /** Returns a reader for each row. Each must be read before the next is asked for. */
  public Feed<Reader> readers() {
    int width = schema().size();
    return Feed.of(groups)
        .then(
            all ->
                all.flatMap(
                    group -> {
                      Reader reader = new Reader(group, width);
                      return () -> reader.in.hasMore() ? reader : null;
                    }));
  }

  public Dataset<Row> toFrame() {
    return readers().toRows(schema(), rows -> rows.map(Reader::toRow));
  }

  /** Takes the values of a row, with no object made for each. */
  public interface Sink {
    /** Takes a null. */
    void missing(int column);

    void number(int column, double value);

    void integer(int column, int value);

    void whole(int column, long value);

    void text(int column, byte[] utf8, int offset, int length);
  }

  /** Reads the rows of one group in turn. */
  public static final class Reader {
    private final byte[][] keys;
    private final Unpacker in;
    private final int width;

    private Reader(Row group, int width) {
      this.width = width;
      keys = new byte[group.size() - 1][];
      Arrays.setAll(keys, i -> group.getString(i).getBytes(StandardCharsets.UTF_8));
      in = new Unpacker((byte[]) group.get(keys.length));
    }

    public void readInto(Sink sink) {
      for (int column = 0; column < keys.length; column++) {
        sink.text(column, keys[column], 0, keys[column].length);
      }
      for (int column = keys.length; column < width; column++) {
        in.value(column, sink);
      }
    }

    private Row toRow() {
      @Nullable Object[] values = new Object[width];
      readInto(
          new Sink() {
            @Override
            public void missing(int column) {
              values[column] = null;
            }

            @Override
            public void number(int column, double value) {
              values[column] = value;
            }

            @Override
            public void integer(int column, int value) {
              values[column] = value;
            }

            @Override
            public void whole(int column, long value) {
              values[column] = value;
            }

            @Override
            public void text(int column, byte[] utf8, int offset, int length) {
              values[column] = new String(utf8, offset, length, StandardCharsets.UTF_8);
            }
          });
      return RowFactory.create(values);
    }
  }
}
