package mixfit.select;

import java.util.List;
import mixfit.mixture.Specification;

/**
 * The candidates of a search: every specification with every number of components.
 *
 * @param specifications simplest first
 * @param seeds starts from earlier work, which the automatic start tries too
 * @param extraParameters those that were estimated before the search, such as powers
 */
public record Scope(
    List<Specification> specifications, int min, int max, List<Start> seeds, int extraParameters) {
  public Scope(List<Specification> specifications, int min, int max) {
    this(specifications, min, max, List.of(), 0);
  }

  public Scope withSpecifications(List<Specification> kept) {
    return new Scope(kept, min, max, seeds, extraParameters);
  }

  public Scope withComponents(int least, int most) {
    return new Scope(specifications, least, most, seeds, extraParameters);
  }

  public Scope withSeeds(List<Start> starts) {
    return new Scope(specifications, min, max, starts, extraParameters);
  }

  public Scope withExtraParameters(int count) {
    return new Scope(specifications, min, max, seeds, count);
  }
}
