package org.tfisher.core.variant;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A variant as one file spells it; {@link VariantIdentity} says which spellings are one. Variants
 * sort by chromosome, position, REF, ALT and id, which is the order in which a gene's variants are
 * selected. An unknown text is empty, and an unknown position is 0.
 *
 * @param id as the user wrote it
 * @param chrom normalised
 */
public record Variant(String id, String chrom, long pos, String ref, String alt)
    implements Comparable<Variant> {
  // 1:5, 1:5:A:G or 1:5_A/G, or 1_5_A_G or 1_5_A/G. Further ALT alleles follow a comma or a slash,
  // and a label may come last.
  private static final Pattern COLON_ID =
      Pattern.compile("([^:]+):(\\d{1,15})(?:[:_]([^:_/]+)[:_/](<[^>]+>|[^:_/][^:_]*)([:_].*)?)?");
  private static final Pattern UNDERSCORE_ID =
      Pattern.compile("([^_]+)_(\\d{1,15})_([ACGTN]+|-)[_/]([-*ACGTN][-*ACGTN,/]*)(_.*)?");

  /** Takes from the id what the other fields lack, or builds the id from them. */
  public static Variant of(String id, String chrom, long pos, String ref, String alt) {
    Variant given = new Variant(id, Chromosomes.normalize(chrom), pos, allele(ref), allele(alt));
    if (id.isEmpty()) {
      return new Variant(given.locus(), given.chrom, pos, given.ref, given.alt);
    }
    if (given.hasPosition() && given.hasAlleles()) {
      return given;
    }
    Variant named = parse(id);
    if (!given.hasPosition()) {
      // The allele columns win over the id, since they say which allele is counted.
      return !named.hasPosition()
          ? given
          : given.hasAlleles()
              ? new Variant(id, named.chrom, named.pos, given.ref, given.alt)
              : named;
    }
    return named.pos == pos && named.chrom.equals(given.chrom) && named.hasAlleles()
        ? named
        : given;
  }

  /** Returns the variant with this id, and with the position and alleles if the id spells them. */
  public static Variant parse(String id) {
    Variant plain = parsePlain(id);
    if (plain != null) {
      return plain;
    }
    Matcher parts = match(id);
    return parts == null ? new Variant(id, "", 0, "", "") : fromParts(id, parts);
  }

  /**
   * Reads the commonest form, 1:5:A:G, as {@link #COLON_ID} does but faster; null for any other.
   */
  private static @Nullable Variant parsePlain(String id) {
    int first = id.indexOf(':');
    int second = first <= 0 ? -1 : id.indexOf(':', first + 1);
    int third = second < 0 ? -1 : id.indexOf(':', second + 1);
    if (third < 0 || second == first + 1 || second > first + 16) {
      return null;
    }
    long pos = 0;
    for (int i = first + 1; i < second; i++) {
      if (id.charAt(i) < '0' || id.charAt(i) > '9') {
        return null;
      }
      pos = 10 * pos + id.charAt(i) - '0';
    }
    String ref = id.substring(second + 1, third);
    String alt = id.substring(third + 1);
    return TrimmedAlleles.isSequence(ref) && TrimmedAlleles.isSequence(alt)
        ? new Variant(id, Chromosomes.normalize(id.substring(0, first)), pos, ref, alt)
        : null;
  }

  /** Returns one spelling for all the ways of writing an id, such as chr1:5_A/G and 1:5:A:G. */
  public static String canonicalId(String id) {
    Variant plain = parsePlain(id);
    if (plain != null) {
      return plain.locus();
    }
    Matcher parts = match(id);
    if (parts == null) {
      return id;
    }
    String label = parts.group(5);
    return fromParts(id, parts).locus() + (label == null ? "" : label);
  }

  private static @Nullable Matcher match(String id) {
    boolean colon = id.indexOf(':') > 0;
    if (!colon && id.indexOf('_') == id.lastIndexOf('_')) {
      return null;
    }
    Matcher parts = (colon ? COLON_ID : UNDERSCORE_ID).matcher(id);
    // An ordinary name can look like 1:5 or 1_5_A_G, so those forms need a human chromosome.
    return parts.matches()
            && ((colon && parts.group(3) != null)
                || Chromosomes.isHuman(Chromosomes.normalize(parts.group(1))))
        ? parts
        : null;
  }

  private static Variant fromParts(String id, Matcher parts) {
    boolean alleles = parts.group(3) != null;
    return new Variant(
        id,
        Chromosomes.normalize(parts.group(1)),
        Long.parseLong(parts.group(2)),
        alleles ? allele(parts.group(3)) : "",
        alleles ? allele(parts.group(4).replace('/', ',')) : "");
  }

  /** Only bases are upper-cased: elsewhere, as with D and d, case tells alleles apart. */
  public static String allele(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("acgt".indexOf(text.charAt(i)) < 0) {
        return text;
      }
    }
    return text.toUpperCase(Locale.ROOT);
  }

  public boolean hasPosition() {
    return !chrom.isEmpty() && pos > 0;
  }

  public boolean hasAlleles() {
    return !ref.isEmpty() && !alt.isEmpty();
  }

  /** Returns whether each allele is one letter. */
  public boolean isSnv() {
    return ref.length() == 1 && alt.length() == 1 && !TrimmedAlleles.hasDash(this);
  }

  /** Returns whether it is an A/T or C/G site, which looks swapped from the other strand. */
  public boolean isPalindromic() {
    TrimmedAlleles change = TrimmedAlleles.of(this);
    return AlleleMatch.complement(change.removed()).equals(change.added());
  }

  /** Returns the variant with REF and ALT exchanged. */
  public Variant swapped() {
    return new Variant(id, chrom, pos, alt, ref);
  }

  /**
   * Returns an SNV as the other strand reads it, and any other variant as it is. An id that spells
   * the alleles is changed with them.
   */
  public Variant onOtherStrand() {
    String otherRef = AlleleMatch.complement(ref);
    String otherAlt = AlleleMatch.complement(alt);
    if (otherRef.equals("?") || otherAlt.equals("?")) {
      return this;
    }
    StringBuilder name = new StringBuilder(id);
    Matcher parts = match(id);
    if (parts != null && parts.group(3) != null) {
      String spelled = allele(parts.group(3)) + "/" + allele(parts.group(4));
      if (spelled.equals(ref + "/" + alt) || spelled.equals(alt + "/" + ref)) {
        for (int group : new int[] {3, 4}) {
          name.replace(
              parts.start(group),
              parts.end(group),
              AlleleMatch.complement(allele(parts.group(group))));
        }
      }
    }
    return new Variant(name.toString(), chrom, pos, otherRef, otherAlt);
  }

  /** Returns chrom:pos:REF:ALT, or chrom:pos without alleles. */
  public String locus() {
    return chrom + ":" + pos + (hasAlleles() ? ":" + ref + ":" + alt : "");
  }

  @Override
  public int compareTo(Variant other) {
    int order = Chromosomes.compare(chrom, other.chrom);
    order = order != 0 ? order : Long.compare(pos, other.pos);
    order = order != 0 ? order : ref.compareTo(other.ref);
    order = order != 0 ? order : alt.compareTo(other.alt);
    return order != 0 ? order : id.compareTo(other.id);
  }
}
