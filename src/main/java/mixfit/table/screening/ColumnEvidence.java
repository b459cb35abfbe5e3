package mixfit.table.screening;

import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.table.profile.ValueCounts;

/**
 * What the values of one of a fit's numeric columns show.
 *
 * @param declared the words that it has
 * @param detected the words that its values call for beyond those: codes, piles, or nominal
 * @param values those that are neither codes nor piles, in a sample of the rows
 * @param min the least value in all the rows
 */
public record ColumnEvidence(
    String name,
    ColumnDeclaration declared,
    ColumnDeclaration detected,
    ValueCounts values,
    double min) {
  /** Returns whether the analyst has left its kind and its scale open. */
  public boolean isOpen() {
    return declared.words().stream()
        .noneMatch(word -> word.isKind() || word == DeclarationKeyword.POWER);
  }
}
