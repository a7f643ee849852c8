package org.tfisher.spark.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.InputFile;
import org.tfisher.spark.format.Storage;

/**
 * The directory that a run writes. Files are drafted in a subdirectory and moved up when all are
 * there, run.json last. An earlier output is first moved aside, run.json first, and the next run
 * puts it back if this one dies in between.
 */
public final class OutputDirectory {
  private static final String DRAFT = "_tfisher-draft-";
  private static final String PREVIOUS = "_tfisher-previous";

  private final String name;
  private final FileSystem system;
  private final Path directory;
  private final boolean overwrite;
  private final List<InputFile> inputs;

  /**
   * Checks that a run may write here.
   *
   * @param inputs files that the run reads, and so must not replace
   */
  public OutputDirectory(Storage storage, String name, boolean overwrite, List<InputFile> inputs) {
    this.name = name;
    this.overwrite = overwrite;
    this.inputs = inputs;
    Path path = Storage.path(name);
    try {
      system = storage.fileSystem(path);
      directory = system.makeQualified(path);
      recover();
      replaceable();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private InputException unwritable(IOException e) {
    return new InputException(
        name, "it cannot be written (" + e.getMessage() + ")", "Check the path and permissions");
  }

  /** Undoes what a run that died while publishing had done. */
  private void recover() throws IOException {
    if (system.exists(new Path(directory, RunRecord.FILE))) {
      return;
    }
    for (String entry : list(directory)) {
      Path draft = child(directory, entry);
      if (entry.startsWith(DRAFT) && recordIn(draft).isPresent()) {
        for (String file : recordIn(draft).orElseThrow().files()) {
          if (list(directory).contains(file) && !list(draft).contains(file)) {
            move(file, directory, draft);
          }
        }
        system.delete(new Path(draft, RunRecord.FILE), false);
      }
    }
    Path previous = new Path(directory, PREVIOUS);
    if (recordIn(previous).isPresent()) {
      for (String file : list(previous)) {
        if (!file.equals(RunRecord.FILE)) {
          move(file, previous, directory);
        }
      }
      move(RunRecord.FILE, previous, directory);
    }
  }

  /** Returns the files of the earlier output, run.json first, or throws if they must stay. */
  private List<String> replaceable() throws IOException {
    if (system.exists(directory) && !system.getFileStatus(directory).isDirectory()) {
      throw new InputException(name, "it is a file", "Give --out a directory");
    }
    List<String> present = list(directory).stream().filter(entry -> !isLeftover(entry)).toList();
    if (present.isEmpty()) {
      return List.of();
    }
    RunRecord.Earlier earlier =
        recordIn(directory)
            .orElseThrow(
                () ->
                    new InputException(
                        name,
                        "it holds "
                            + InputException.quote(present.get(0))
                            + " and is not a tfisher output, which is all that --overwrite"
                            + " replaces",
                        "Give --out a new or empty directory"));
    if (!overwrite) {
      throw new InputException(
          name, "it holds an earlier output", "Give --overwrite to replace it, or another --out");
    }
    List<String> files = new ArrayList<>(List.of(RunRecord.FILE));
    present.stream().filter(earlier.files()::contains).forEach(files::add);
    for (InputFile input : inputs) {
      for (String file : files) {
        if ((input.path() + "/").startsWith(child(directory, file) + "/")) {
          throw new InputException(
              input.name(), "--overwrite would delete this input", "Give another --out");
        }
      }
    }
    return files;
  }

  private static boolean isLeftover(String entry) {
    return entry.startsWith(DRAFT) || entry.equals(PREVIOUS);
  }

  private Optional<RunRecord.Earlier> recordIn(Path parent) throws IOException {
    Path file = new Path(parent, RunRecord.FILE);
    if (!system.exists(file) || !system.getFileStatus(file).isFile()) {
      return Optional.empty();
    }
    try (InputStream in = system.open(file)) {
      return RunRecord.read(in);
    }
  }

  private List<String> list(Path parent) throws IOException {
    FileStatus[] entries = system.exists(parent) ? system.listStatus(parent) : new FileStatus[0];
    return Arrays.stream(entries).map(entry -> entry.getPath().getName()).sorted().toList();
  }

  private static Path child(Path parent, String name) {
    return new Path(parent, new Path(null, null, "./" + name));
  }

  private void move(String file, Path from, Path to) throws IOException {
    rename(child(from, file), child(to, file));
  }

  private void rename(Path from, Path to) throws IOException {
    if (system.exists(to) || !system.rename(from, to)) {
      throw new IOException("could not move " + from + " to " + to);
    }
  }

  /** Starts a new output. Nothing that is already there changes until it is published. */
  public Draft draft() {
    try {
      return new Draft();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** An output in the making. Closing it unpublished removes every trace of it. */
  public final class Draft implements AutoCloseable {
    private final Path path = new Path(directory, DRAFT + UUID.randomUUID());
    private final List<String> files = new ArrayList<>();
    // The directories that this run made, innermost first.
    private final List<Path> made = new ArrayList<>();
    private boolean published;

    private Draft() throws IOException {
      for (Path parent = directory; !system.exists(parent); parent = parent.getParent()) {
        made.add(parent);
      }
      if (!system.mkdirs(path)) {
        throw new IOException("the directory could not be created");
      }
    }

    /** Returns a path for working files, which are not published. */
    public Path scratch(String file) {
      return new Path(path, "scratch-" + file);
    }

    /** Returns where to write a file or directory of the output. */
    public Path add(String file) {
      files.add(file);
      return new Path(path, file);
    }

    /** Opens one of this draft's paths for writing. */
    public OutputStream create(Path file) throws IOException {
      return system.create(file, false);
    }

    /** Opens one of this draft's paths for writing UTF-8. */
    public Writer createText(Path file) throws IOException {
      return new BufferedWriter(
          new OutputStreamWriter(create(file), StandardCharsets.UTF_8), 1 << 16);
    }

    /** Returns the output directory as the user named it. */
    public String destination() {
      return name;
    }

    /** Returns the names added so far. */
    public List<String> files() {
      return List.copyOf(files);
    }

    /** Adds the one part file that Spark writes to the directory that it is given. */
    void addSparkFile(String file, Consumer<String> writer) {
      Path parts = scratch(file);
      writer.accept(parts.toString());
      try {
        List<String> written = list(parts).stream().filter(n -> n.startsWith("part-")).toList();
        if (written.size() != 1) {
          throw new IllegalStateException("expected one part of " + file + ", got " + written);
        }
        rename(child(parts, written.get(0)), add(file));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** Adds run.json with these contents, and makes the draft the directory's output. */
    public void publish(Map<String, Object> record) {
      try {
        List<String> earlier = replaceable();
        for (String file : files) {
          if (list(directory).contains(file) && !earlier.contains(file)) {
            throw new InputException(
                name, "it holds a " + file + " that tfisher did not write", "Move that file away");
          }
        }
        try (OutputStream out = create(new Path(path, RunRecord.FILE))) {
          out.write(RunRecord.toJson(record, files));
        }
        swap(earlier);
        published = true;
        for (String entry : list(directory)) {
          if (isLeftover(entry)) {
            system.delete(child(directory, entry), true);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private void swap(List<String> earlier) throws IOException {
      if (!earlier.isEmpty()) {
        Path previous = new Path(directory, PREVIOUS);
        system.delete(previous, true);
        system.mkdirs(previous);
        for (String file : earlier) {
          move(file, directory, previous);
        }
      }
      for (String file : files) {
        move(file, path, directory);
      }
      move(RunRecord.FILE, path, directory);
    }

    @Override
    public void close() {
      if (published) {
        return;
      }
      try {
        recover();
        system.delete(path, true);
        for (Path parent : made) {
          if (list(parent).isEmpty()) {
            system.delete(parent, false);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
