package mixfit.document;

import java.util.List;

/**
 * A part of the document that an analysis adds.
 *
 * @param name its field in JSON
 * @param type the record that holds it
 */
public record SectionType<T extends Record>(String name, Class<T> type) {
  public static final SectionType<Sensitivity> SENSITIVITY =
      new SectionType<>("sensitivity", Sensitivity.class);

  /** Every section, in the order of writing. */
  static final List<SectionType<?>> ALL = List.of(SENSITIVITY);
}
