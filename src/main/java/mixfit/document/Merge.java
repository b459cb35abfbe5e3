package mixfit.document;

import java.util.List;

/**
 * One step of the hierarchy of components.
 *
 * @param first the components of one of the two clusters that it joins
 * @param clusters how many are left
 * @param entropy −Σ τ ln τ of those
 * @param overlap of the two, from 0 if they lie apart to 1 if they are equal
 */
public record Merge(
    List<Integer> first, List<Integer> second, int clusters, double entropy, double overlap) {}
