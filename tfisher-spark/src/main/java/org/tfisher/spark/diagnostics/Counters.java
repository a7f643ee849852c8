package org.tfisher.spark.diagnostics;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.exec.Packer;
import org.tfisher.spark.exec.Unpacker;

/**
 * Counts by topic and key, with a few examples. Each task keeps one and sends it as a row, which,
 * unlike an accumulator, is not counted twice when a task is retried.
 */
public final class Counters {
  private static final int MAX_EXAMPLES = 3;

  /** What is counted. */
  public enum Topic {
    /** Rows of input, by what became of them. */
    INPUT,
    /** Rows of input, by trait. */
    TRAITS,
    /** Rows of p-values, by mask. */
    MASKS,
    /** Variants that only one genome build has room for, by that build. */
    VARIANT_BUILDS,
    /** The same for the ends of genes. */
    GENE_BUILDS,
    /** Result rows, by status. */
    GENES,
    /** Rows of the table of genes, by status. */
    WHOLE_GENES,
    /** Whole genes that have a p-value, by its size and their trait. */
    GENE_P_VALUES,
    /** The variants of all result rows, by status. */
    VARIANTS,
    /** Calls in genes that were made missing, by the bound that they fail. */
    CALLS,
    /** By the name of a {@link Warning}. */
    NOTICES,
    /** Genes that have two or more variants to decorrelate, by trait. */
    NEED_COVARIANCE,
    /** Genes that received any covariance, by trait. */
    HAVE_COVARIANCE,
    /** The variants of the set files, by label. */
    LABELS,
    /** The labels of annotations, by gene. */
    ANNOTATED_GENES,
    /** Consequences of VEP or SnpEff, by what became of them. */
    CONSEQUENCES,
    /** Tasks that met a value in a field that a mask uses, by field. */
    FILLED_FIELDS,
    /** What is normally left over when side tables are joined, and so is no {@link Warning}. */
    UNMATCHED,
    /** Tests to which a study added, by study, and in a meta-analysis also by study and trait. */
    STUDIES,
    /** Rows, by how they matched those of another input. */
    MATCHING,
    /** Rows, by the kind of their match to a panel, and their trait. */
    MATCH_KINDS,
    /** Variants that are in no gene, by chromosome. */
    OUTSIDE_GENES,
    /** Rows with a positive z-score, by trait. */
    POSITIVE_EFFECTS,
    /** Rows with a negative one, by trait. */
    NEGATIVE_EFFECTS,
    /** Tests of scores, by whether they had a binary trait's counts. */
    CALIBRATION,
    /** Tasks, by the kind of LAPACK that they ran on. */
    LAPACK,
    /** The cubes of the sizes of the matrices that the Java LAPACK decomposed. */
    JAVA_LAPACK_WORK
  }

  private static final class Entry {
    private final String key;
    private long count;
    // The first in alphabetical order, so that they do not depend on the partitions.
    private final TreeSet<String> examples = new TreeSet<>();

    Entry(String key) {
      this.key = key;
    }

    void addExample(String example) {
      if (examples.size() < MAX_EXAMPLES || example.compareTo(examples.last()) < 0) {
        examples.add(example);
      }
      if (examples.size() > MAX_EXAMPLES) {
        examples.pollLast();
      }
    }
  }

  private final Map<Topic, Map<String, Entry>> topics = new EnumMap<>(Topic.class);
  private final @Nullable Entry[] latest = new Entry[Topic.values().length];

  private Map<String, Entry> entries(Topic topic) {
    return topics.computeIfAbsent(topic, any -> new HashMap<>());
  }

  @SuppressWarnings("EnumOrdinal")
  private Entry entry(Topic topic, String key) {
    // Row after row counts under the same key.
    Entry last = latest[topic.ordinal()];
    if (last == null || !last.key.equals(key)) {
      last = entries(topic).computeIfAbsent(key, Entry::new);
      latest[topic.ordinal()] = last;
    }
    return last;
  }

  /** Adds to a count. */
  public void add(Topic topic, String key, long count) {
    entry(topic, key).count += count;
  }

  /** Counts one case, and offers it as an example. */
  public void add(Topic topic, String key, String example) {
    Entry entry = entry(topic, key);
    entry.count++;
    entry.addExample(example);
  }

  /** Counts one case of something that the user will be warned of. */
  public void warn(Warning notice, String example) {
    add(Topic.NOTICES, notice.name(), example);
  }

  /** Returns a count. */
  public long count(Topic topic, String key) {
    Entry entry = entries(topic).get(key);
    return entry == null ? 0 : entry.count;
  }

  /** Returns how many different keys a topic has. */
  public int keyCount(Topic topic) {
    return entries(topic).size();
  }

  /** Returns the sum of a topic's counts. */
  public long total(Topic topic) {
    return entries(topic).values().stream().mapToLong(entry -> entry.count).sum();
  }

  /** Returns the counts of a topic. */
  public SortedMap<String, Long> counts(Topic topic) {
    SortedMap<String, Long> counts = new TreeMap<>();
    entries(topic).forEach((key, entry) -> counts.put(key, entry.count));
    return counts;
  }

  /** Returns up to three examples. */
  public Collection<String> examples(Topic topic, String key) {
    Entry entry = entries(topic).get(key);
    return entry == null ? List.of() : List.copyOf(entry.examples);
  }

  /** Returns the counters as {@link #addPacked} reads it. */
  public byte[] pack() {
    Packer out = new Packer();
    topics.forEach(
        (topic, entries) ->
            entries.forEach(
                (key, entry) -> {
                  out.text(topic.name()).text(key).count(entry.count).count(entry.examples.size());
                  entry.examples.forEach(out::text);
                }));
    return out.toBytes();
  }

  /** Adds another task's counters. */
  public void addPacked(byte[] packed) {
    for (Unpacker in = new Unpacker(packed); in.hasMore(); ) {
      Entry entry = entry(Topic.valueOf(in.text()), in.text());
      entry.count += in.count();
      for (int left = in.index(); left > 0; left--) {
        entry.addExample(in.text());
      }
    }
  }
}
