package org.tfisher.spark.format;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.fs.FSDataInputStream;

/** A text file whose compression and encoding have been recognised from its content. */
public final class TextFile implements Serializable {
  /** More people than any study has. */
  public static final int MAX_PEOPLE = 10_000_000;

  private static final long serialVersionUID = 1L;
  private static final int SAMPLE_LINES = 200;
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "504b0304",
          "a zip archive or an Excel workbook",
          "d0cf11e0",
          "an Excel workbook",
          "425a68",
          "compressed with bzip2",
          "fd377a58",
          "compressed with xz",
          "1f8b",
          "compressed twice",
          "42434602",
          "a BCF file",
          "6c1b",
          "a PLINK genotype file",
          "50415231",
          "a Parquet file",
          "54424901",
          "a tabix index");

  private enum Compression {
    NONE,
    GZIP,
    BGZIP,
    ZSTD
  }

  private final InputFile file;
  private final Compression compression;
  private final String charset;

  private TextFile(InputFile file, Compression compression, Charset charset) {
    this.file = file;
    this.compression = compression;
    this.charset = charset.name();
  }

  /** Looks at the start of the file, and refuses one that is empty or not text. */
  public static TextFile of(InputFile file) {
    Compression compression = compressionOf(file.read(0, 32));
    if (compression == Compression.BGZIP && !Bgzip.hasEndMarker(file)) {
      throw new InputException(
          file.name(),
          "it is cut off: bgzip's end-of-file marker is missing",
          "Copy or write the file again");
    }
    byte[] head;
    try (InputStream in = decompress(file, compression)) {
      head = in.readNBytes(256);
    } catch (IOException e) {
      throw new InputException(
          file.name(),
          "it is cut off or damaged (" + e.getMessage() + ")",
          "Copy or write the file again");
    }
    if (head.length == 0) {
      throw new InputException(file.name(), "it is empty", "Check the step that wrote it");
    }
    return new TextFile(file, compression, charsetOf(file, head));
  }

  private static Compression compressionOf(byte[] head) {
    String magic = HexFormat.of().formatHex(head);
    if (magic.startsWith("1f8b")) {
      return Bgzip.startsBlock(head, 0) ? Compression.BGZIP : Compression.GZIP;
    }
    // The second is the skippable frame with which pzstd starts.
    return magic.startsWith("28b52ffd") || magic.startsWith("502a4d18")
        ? Compression.ZSTD
        : Compression.NONE;
  }

  private static Charset charsetOf(InputFile file, byte[] head) {
    String magic = HexFormat.of().formatHex(head);
    if (magic.matches("(fffe|feff)(?!0000).*")) {
      return StandardCharsets.UTF_16;
    }
    if (magic.matches("([0-7].00){4}.*") && !magic.startsWith("0000")) {
      return StandardCharsets.UTF_16LE;
    }
    if (magic.matches("(00[0-7].){4}.*") && !magic.startsWith("0000")) {
      return StandardCharsets.UTF_16BE;
    }
    String kind = magic.matches("(..)*00.*") ? "a binary file" : null;
    for (Map.Entry<String, String> known : NOT_TEXT.entrySet()) {
      kind = magic.startsWith(known.getKey()) ? known.getValue() : kind;
    }
    if (kind != null) {
      throw new InputException(
          file.name(),
          "it is " + kind + ", not text",
          "Give delimited text, either plain or compressed with gzip, bgzip or zstd");
    }
    return StandardCharsets.UTF_8;
  }

  private static InputStream decompress(InputFile file, Compression compression)
      throws IOException {
    InputStream in = new BufferedInputStream(file.open(), 1 << 16);
    try {
      return switch (compression) {
        case NONE -> in;
        case GZIP, BGZIP -> gunzip(in);
        case ZSTD -> new ZstdInputStreamNoFinalizer(in);
      };
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The JDK's reader can stop silently between members. Its builder is newer than Spark 3.5. */
  @SuppressWarnings("deprecation")
  private static InputStream gunzip(InputStream in) throws IOException {
    return new GzipCompressorInputStream(in, true);
  }

  /** Returns what messages call the file. */
  public String name() {
    return file.name();
  }

  boolean isCompressed() {
    return compression != Compression.NONE;
  }

  /** In compressed data, a failed read is the file's fault; otherwise it is the storage's. */
  RuntimeException unreadable(String place, IOException e) {
    return isCompressed()
        ? new InputException(
            place,
            "from about here the compressed data is cut off or damaged (" + e.getMessage() + ")",
            "Copy or write the file again")
        : new UncheckedIOException(e);
  }

  /** Refuses a list of people that is too long, before any of it is held in memory. */
  public TextFile checkPeople() {
    if (isCompressed() || file.size() > 2L * MAX_PEOPLE) {
      try (LineReader lines = whole().open()) {
        while (lines.advance()) {
          // Headers and comments take a few lines more.
          if (lines.number() > MAX_PEOPLE + 100) {
            throw lines.error(tooManyPeople(), "Check that this is the right file");
          }
        }
      }
    }
    return this;
  }

  /** Returns the cause for refusing a file with more than {@link #MAX_PEOPLE}. */
  public static String tooManyPeople() {
    return String.format(Locale.ROOT, "it has more than the limit of %,d people", MAX_PEOPLE);
  }

  private boolean isUtf8() {
    return charset.equals(StandardCharsets.UTF_8.name());
  }

  /** Returns whether the file can be read from the middle. */
  public boolean isSeekable() {
    return isUtf8() && (compression == Compression.NONE || compression == Compression.BGZIP);
  }

  /** Returns the first lines of a kind: enough to recognise a layout by. */
  List<String> sample(Predicate<String> wanted) {
    List<String> lines = new ArrayList<>();
    long bytes = 0;
    try (LineReader reader = whole().open()) {
      while (lines.size() < SAMPLE_LINES && bytes < SAMPLE_BYTES && reader.advance()) {
        String line = reader.start(SAMPLE_BYTES);
        if (wanted.test(line)) {
          lines.add(line);
          bytes += reader.length();
        }
      }
    }
    return lines;
  }

  /** Returns the whole file as one split. */
  public TextSplit whole() {
    return new TextSplit(this, 0, Long.MAX_VALUE);
  }

  /**
   * Cuts the file into splits of about so many bytes of text, if it can be read from the middle.
   */
  public List<TextSplit> splits(long bytes) {
    if (!isSeekable()) {
      return List.of(whole());
    }
    long step = Math.max(1, compression == Compression.BGZIP ? bytes / 4 : bytes);
    List<TextSplit> splits = new ArrayList<>();
    for (long start = 0; start < file.size(); start += step) {
      splits.add(
          new TextSplit(this, start, step < file.size() - start ? start + step : Long.MAX_VALUE));
    }
    return splits;
  }

  LineReader open(TextSplit split) {
    try {
      if (isUtf8() && compression == Compression.BGZIP) {
        return new LineReader(
            split, new Bgzip(file), blockFrom(split.start()), blockFrom(split.end()));
      }
      return new LineReader(split, new Stream(utf8()), split.start(), split.end());
    } catch (IOException e) {
      throw unreadable(name(), e);
    }
  }

  private long blockFrom(long offset) {
    return offset == 0 || offset == Long.MAX_VALUE ? offset : Bgzip.positionFrom(file, offset);
  }

  /** Its builder is newer than some vendors' Commons IO. */
  @SuppressWarnings("deprecation")
  private InputStream utf8() throws IOException {
    if (isUtf8()) {
      return isCompressed() ? decompress(file, compression) : file.open();
    }
    return new ReaderInputStream(
        new InputStreamReader(decompress(file, compression), charset), StandardCharsets.UTF_8);
  }

  /** Bytes whose positions are plain offsets. Only an uncompressed file is asked to seek. */
  private static final class Stream implements LineReader.Chunks {
    private final InputStream in;
    private long position;
    private long following;

    Stream(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
      int read = in.read(buffer);
      position = following;
      following += Math.max(0, read);
      return read;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public void seek(long target) throws IOException {
      ((FSDataInputStream) in).seek(target);
      following = target;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
