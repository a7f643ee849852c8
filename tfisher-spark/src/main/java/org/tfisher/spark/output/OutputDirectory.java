package org.tfisher.spark.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.tfisher.spark.format.FormatVersion;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.InputFile;
import org.tfisher.spark.format.Storage;

/**
 * The directory that a run writes. Files are drafted in a subdirectory and moved up when all are
 * there, run.json last. An earlier output is first moved aside, run.json first, and the next run
 * puts it back if this one dies in between. No step relies on a rename being atomic.
 */
public final class OutputDirectory {
  private static final String PREVIOUS = "_tfisher-previous";

  private final String name;
  private final Directory directory;
  private final boolean overwrite;
  private final List<InputFile> inputs;

  /**
   * Finds the directory, and changes nothing.
   *
   * @param inputs files that the run reads, and so must not replace
   */
  public OutputDirectory(Storage storage, String name, boolean overwrite, List<InputFile> inputs) {
    this.name = name;
    this.overwrite = overwrite;
    this.inputs = new ArrayList<>(inputs);
    Path path = Storage.path(name);
    try {
      FileSystem system = storage.fileSystem(path);
      directory = new Directory(system, system.makeQualified(path));
      if (system.exists(path) && !system.getFileStatus(path).isDirectory()) {
        throw new InputException(name, "it is a file", "Give --out a directory");
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private InputException unwritable(IOException e) {
    return new InputException(
        name,
        "it cannot be written (" + e.getMessage() + ")",
        "Check the path, permissions and free space");
  }

  private static boolean isLeftover(String entry) {
    return entry.startsWith(Claim.PREFIX) || entry.equals(PREVIOUS);
  }

  /** Returns whether a run may have been stopped while it was moving files. */
  private boolean needsRecovery() throws IOException {
    return !directory.has(RunRecord.FILE)
        && directory.names().stream().anyMatch(OutputDirectory::isLeftover);
  }

  /** Refuses a directory that a run could not use, and changes nothing. */
  public void check() {
    try {
      if (!needsRecovery()) {
        replaceable();
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Returns the record of the complete output that is there, once any dead run is undone. */
  public Optional<JsonNode> completeOutput() {
    try {
      if (needsRecovery()) {
        new Draft().close();
      }
      Optional<JsonNode> record = directory.record();
      return record.isPresent() && directory.names().containsAll(RunRecord.files(record.get()))
          ? record
          : Optional.empty();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Undoes what a run that died while publishing had done. */
  private void recover() throws IOException {
    if (directory.has(RunRecord.FILE)) {
      return;
    }
    for (String entry : directory.names()) {
      // A draft has its run.json only once the earlier output is wholly aside.
      Optional<JsonNode> record =
          entry.startsWith(Claim.PREFIX) ? directory.child(entry).record() : Optional.empty();
      if (record.isPresent()) {
        for (String file : directory.names()) {
          if (RunRecord.files(record.get()).contains(file)) {
            directory.delete(file);
          }
        }
        directory.child(entry).delete(RunRecord.FILE);
      }
    }
    Directory previous = directory.child(PREVIOUS);
    if (previous.record().isPresent()) {
      for (String file : previous.names()) {
        if (!file.equals(RunRecord.FILE)) {
          previous.move(file, directory);
        }
      }
      previous.move(RunRecord.FILE, directory);
    }
  }

  /** Returns the files of the earlier output, run.json first, or throws if they must stay. */
  private List<String> replaceable() throws IOException {
    List<String> present = directory.names().stream().filter(entry -> !isLeftover(entry)).toList();
    if (present.isEmpty()) {
      return List.of();
    }
    JsonNode earlier = directory.record().orElse(null);
    if (earlier == null) {
      throw new InputException(
          name,
          "it holds "
              + InputException.quote(present.get(0))
              + " and is not a tfisher output, which is all that --overwrite replaces",
          "Give --out a new or empty directory");
    }
    FormatVersion.check(name, earlier);
    if (!overwrite) {
      throw new InputException(
          name, "it holds an earlier output", "Give --overwrite to replace it, or another --out");
    }
    List<String> files = new ArrayList<>(List.of(RunRecord.FILE));
    present.stream().filter(RunRecord.files(earlier)::contains).forEach(files::add);
    for (InputFile input : inputs) {
      if (files.stream()
          .anyMatch(file -> resolved(input.path()).startsWith(resolved(directory.file(file))))) {
        throw new InputException(
            input.name(), "--overwrite would delete this input", "Give another --out");
      }
    }
    return files;
  }

  /** Follows local links, and ends in a slash. */
  private static String resolved(Path path) {
    try {
      boolean local = "file".equals(path.toUri().getScheme());
      return (local ? new File(path.toUri().getPath()).getCanonicalPath() : path) + "/";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts a new output. Nothing that is already there changes until it is published. */
  public Draft draft() {
    check();
    try {
      Draft draft = new Draft();
      try {
        replaceable();
      } catch (InputException e) {
        draft.close();
        throw e;
      }
      return draft;
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Replaces or adds small files of a complete output, and lists them in its record. */
  public void amend(Map<String, String> texts) {
    try (Draft draft = new Draft()) {
      JsonNode record =
          directory
              .record()
              .orElseThrow(
                  () ->
                      new InputException(
                          name, "it has stopped being a complete output", "Run the scan again"));
      checkOwn(texts.keySet(), RunRecord.files(record));
      Map<String, String> all = new LinkedHashMap<>();
      // First, so that --overwrite never meets a file that the record does not list.
      if (!RunRecord.files(record).containsAll(texts.keySet())) {
        all.put(RunRecord.FILE, RunRecord.withFiles(record, texts.keySet()));
      }
      all.putAll(texts);
      for (Map.Entry<String, String> text : all.entrySet()) {
        draft.replace(text.getKey(), text.getValue());
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private void checkOwn(Collection<String> files, List<String> own) throws IOException {
    for (String file : files) {
      if (directory.has(file) && !own.contains(file)) {
        throw new InputException(
            name, "it holds a " + file + " that tfisher did not write", "Move that file away");
      }
    }
  }

  /** An output in the making. Closing it unpublished removes every trace of it. */
  public final class Draft implements AutoCloseable {
    private final Claim claim;
    private final Directory folder;
    private final List<String> files = new ArrayList<>();
    // The directories that this run made, innermost first.
    private final List<Path> made = new ArrayList<>();

    private Draft() throws IOException {
      for (Path parent = directory.path();
          parent != null && !directory.system().exists(parent);
          parent = parent.getParent()) {
        made.add(parent);
      }
      claim =
          Claim.take(directory)
              .orElseThrow(
                  () ->
                      new InputException(
                          name,
                          "another run is writing there",
                          "Wait for it to end, or give another --out"));
      folder = claim.draft;
      boolean ready = false;
      try {
        recover();
        removeLeftovers();
        ready = true;
      } finally {
        if (!ready) {
          claim.release();
        }
      }
    }

    /** A draft that has an owner belongs to a run that is about to find this one, and give up. */
    private void removeLeftovers() throws IOException {
      for (String entry : directory.names()) {
        if (isLeftover(entry) && !Claim.isOwned(directory.child(entry))) {
          directory.child(entry).delete(RunRecord.FILE);
          directory.delete(entry);
        }
      }
    }

    /** Notes more files that the run has read, and so must not replace. */
    public void protect(List<InputFile> read) {
      inputs.addAll(read);
    }

    /** Returns where to write a file or directory of the output. */
    public Path add(String file) {
      files.add(file);
      return folder.file(file);
    }

    /** Opens one of this draft's paths for writing. */
    public OutputStream create(Path file) throws IOException {
      return folder.system().create(file, false);
    }

    /** Opens one of this draft's paths for writing UTF-8. */
    public Writer createText(Path file) throws IOException {
      return new BufferedWriter(
          new OutputStreamWriter(create(file), StandardCharsets.UTF_8), 1 << 16);
    }

    /** Adds a small file of text. */
    public void addText(String file, String text) {
      try (Writer out = createText(add(file))) {
        out.write(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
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
      Directory parts = folder.child("parts-" + file);
      writer.accept(parts.path().toString());
      try {
        List<String> written = parts.names().stream().filter(n -> n.startsWith("part-")).toList();
        if (written.size() != 1) {
          throw new IllegalStateException("expected one part of " + file + ", got " + written);
        }
        folder.rename(parts.file(written.get(0)), add(file));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private void replace(String file, String text) throws IOException {
      try (Writer out = createText(folder.file("new-" + file))) {
        out.write(text);
      }
      // A local rename replaces a file in one step; HDFS and object stores refuse to.
      if (!directory.path().toUri().getScheme().equals("file") && directory.has(file)) {
        directory.child(PREVIOUS).create();
        directory.move(file, directory.child(PREVIOUS));
      }
      folder.rename(folder.file("new-" + file), directory.file(file));
    }

    /** Adds run.json with these contents, and makes the draft the directory's output. */
    public void publish(Map<String, Object> record) {
      try {
        List<String> earlier = replaceable();
        checkOwn(files, earlier);
        Path pending = folder.file("pending-" + RunRecord.FILE);
        try (OutputStream out = create(pending)) {
          out.write(RunRecord.toJson(record, files));
        }
        Directory previous = directory.child(PREVIOUS);
        for (String file : earlier) {
          checkClaim();
          previous.create();
          directory.move(file, previous);
        }
        folder.rename(pending, folder.file(RunRecord.FILE));
        for (String file : Stream.concat(files.stream(), Stream.of(RunRecord.FILE)).toList()) {
          checkClaim();
          folder.move(file, directory);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private void checkClaim() throws IOException {
      if (!claim.isHeld()) {
        throw new InputException(
            name,
            "another run took this one for dead, and is writing there",
            "Run this one again afterwards");
      }
    }

    @Override
    public void close() {
      try {
        if (claim.isHeld()) {
          recover();
          removeLeftovers();
        }
        claim.release();
        directory.delete(claim.name());
        for (Path parent : made) {
          if (new Directory(directory.system(), parent).names().isEmpty()) {
            directory.system().delete(parent, false);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        claim.release();
      }
    }
  }
}
