package org.tfisher.spark.cli;

import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Hadoop's local file system for a local run. Without its native library, Hadoop starts a chmod
 * process for every file, and overrides the user's umask with it.
 */
public final class LocalFiles extends LocalFileSystem {
  /** Hadoop calls this. */
  public LocalFiles() {
    super(
        new RawLocalFileSystem() {
          @Override
          public void setPermission(Path path, FsPermission permission) {
            // A new file keeps what the umask gave it.
          }
        });
  }
}
