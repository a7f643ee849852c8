package org.tfisher.spark.format;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/**
 * A file or directory that was found to exist.
 *
 * @param name what messages call it
 * @param uri its full path, which means the same on every machine
 * @param modified milliseconds since 1970
 */
public record InputFile(
    Storage storage, String name, String uri, boolean isDirectory, long size, long modified)
    implements Serializable {

  static InputFile of(Storage storage, String name, FileStatus status) {
    return new InputFile(
        storage,
        name,
        status.getPath().toUri().toString(),
        status.isDirectory(),
        status.getLen(),
        status.getModificationTime());
  }

  /** Returns the full path. */
  public Path path() {
    return new Path(URI.create(uri));
  }

  FSDataInputStream open() throws IOException {
    if (isDirectory) {
      throw new InputException(name, "it is a directory", "Name the files in it");
    }
    try {
      return storage.fileSystem(path()).open(path());
    } catch (FileNotFoundException | AccessControlException e) {
      throw new InputException(
          name,
          "it cannot be opened (" + e.getMessage() + ")",
          "Check its permissions, and that every Spark worker can reach it");
    }
  }

  /** Returns the bytes from an offset on; fewer than asked for at the end of the file. */
  byte[] read(long offset, int length) {
    try (FSDataInputStream file = open()) {
      file.seek(offset);
      return ((InputStream) file).readNBytes(length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns whether it is a Parquet file, or a directory as Spark writes Parquet. */
  public boolean isParquet() {
    return isDirectory || Arrays.equals(read(0, 4), "PAR1".getBytes(StandardCharsets.US_ASCII));
  }
}
