package org.tfisher.spark.exec;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table, each declared once with its name, its type and how its value is found. So
 * a schema and its rows cannot disagree. Immutable.
 *
 * @param <T> what a row is made from
 */
public final class RowFormat<T> {
  /** A column. Its value is also given as a way to pack it, which need not box a number. */
  private record Field<T>(
      String name,
      DataType type,
      Function<T, @Nullable Object> value,
      BiConsumer<T, Packer> packer) {}

  private final List<Field<T>> fields;

  private RowFormat(List<Field<T>> fields) {
    this.fields = fields;
  }

  public static <T> RowFormat<T> empty() {
    return new RowFormat<>(List.of());
  }

  /** Adds a column whose values are of the Java type that Spark has for it, or null. */
  public RowFormat<T> with(String name, DataType type, Function<T, @Nullable Object> value) {
    return with(new Field<>(name, type, value, (item, out) -> out.value(value.apply(item))));
  }

  private RowFormat<T> with(Field<T> field) {
    return new RowFormat<>(Stream.concat(fields.stream(), Stream.of(field)).toList());
  }

  /** Adds a column of strings, in which the empty string becomes null. */
  public RowFormat<T> text(String name, Function<T, String> value) {
    return with(
        new Field<>(
            name,
            DataTypes.StringType,
            item -> Nulls.known(value.apply(item)),
            (item, out) -> out.value(Nulls.known(value.apply(item)))));
  }

  /** Adds a column of doubles, in which NaN and the infinities become null. */
  public RowFormat<T> number(String name, ToDoubleFunction<T> value) {
    return with(
        new Field<>(
            name,
            DataTypes.DoubleType,
            item -> Nulls.known(value.applyAsDouble(item)),
            (item, out) -> out.finiteValue(value.applyAsDouble(item))));
  }

  public RowFormat<T> count(String name, ToIntFunction<T> value) {
    return with(name, DataTypes.IntegerType, value::applyAsInt);
  }

  /** Adds a column of positions, in which 0 becomes null. */
  public RowFormat<T> position(String name, ToLongFunction<T> value) {
    return with(name, DataTypes.LongType, item -> Nulls.known(value.applyAsLong(item)));
  }

  /** Adds a column of arrays of structs. */
  public <U> RowFormat<T> array(String name, RowFormat<U> format, Function<T, List<U>> elements) {
    return with(
        name,
        DataTypes.createArrayType(format.schema()),
        item -> {
          List<U> all = elements.apply(item);
          Row[] rows = new Row[all.size()];
          Arrays.setAll(rows, i -> format.row(all.get(i)));
          return rows;
        });
  }

  /** Adds a column of structs, which is null where there is no such part. */
  public <U> RowFormat<T> struct(String name, RowFormat<U> format, Function<T, @Nullable U> part) {
    return with(
        name,
        format.schema(),
        item -> {
          U own = part.apply(item);
          return own == null ? null : format.row(own);
        });
  }

  /** Adds the columns of a part, which are all null where there is no such part. */
  public <U> RowFormat<T> include(RowFormat<U> format, Function<T, @Nullable U> part) {
    RowFormat<T> all = this;
    for (Field<U> field : format.fields) {
      all =
          all.with(
              field.name,
              field.type,
              item -> {
                U own = part.apply(item);
                return own == null ? null : field.value.apply(own);
              });
    }
    return all;
  }

  public StructType schema() {
    return DataTypes.createStructType(
        fields.stream()
            .map(field -> DataTypes.createStructField(field.name, field.type, true))
            .toList());
  }

  public Row row(T item) {
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = fields.get(i).value.apply(item);
    }
    return RowFactory.create(values);
  }

  /** Packs the items' values, row after row. */
  void pack(List<T> items, Packer out) {
    for (T item : items) {
      for (int i = 0; i < fields.size(); i++) {
        fields.get(i).packer.accept(item, out);
      }
    }
  }
}
