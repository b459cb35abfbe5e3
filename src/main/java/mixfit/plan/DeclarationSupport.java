package mixfit.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Specification;
import mixfit.settings.Algorithm;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Schema;
import mixfit.warning.Words;

/** Says, before any work, which declarations the settings rule out and which need a bound. */
final class DeclarationSupport {
  private DeclarationSupport() {}

  /** Refuses combinations that are not offered. */
  static void require(Schema schema, Settings settings) {
    for (ProductFamily.Member member : schema.members()) {
      FamilyDefinition family = member.definition();
      List<String> truncated = names(schema, member, it -> it.has(DeclarationKeyword.FROM));
      List<String> censored = names(schema, member, ColumnDeclaration::isCensored);
      boolean joint = isJoint(family.specifications());
      if (settings.get(Options.ALGORITHM) == Algorithm.VB
          && (!family.isConjugate() || (joint && !truncated.isEmpty()))) {
        throw Words.refusal(
            "Algorithm VB is not offered for %s%s columns, such as '%s': choose algorithm EM.",
            family.isConjugate() ? "truncated " : "",
            family.title(),
            (family.isConjugate() ? truncated : names(schema, member, it -> true)).get(0));
      }
      if (joint && truncated.size() > 1) {
        throw Words.refusal(
            "In the option columns, from is offered for only one %s column, but %s have it: keep"
                + " one.",
            family.title(), Words.list(truncated, truncated.size()));
      }
      if (settings.get(Options.NOISE) && !censored.isEmpty()) {
        throw Words.refusal(
            "The option noise is not offered with censored cells, which '%s' has: declare point in"
                + " place of floor or ceiling, or leave noise out.",
            censored.get(0));
      }
    }
  }

  /** Returns the specifications that can model the columns, and refuses if there is none. */
  static List<Specification> honouring(Schema schema, List<Specification> wanted) {
    List<Specification> kept = wanted;
    for (DeclarationKeyword word : DeclarationKeyword.values()) {
      List<String> columns =
          names(schema, ProductFamily.searched(schema.members()), it -> it.has(word));
      kept = columns.isEmpty() ? kept : kept.stream().filter(it -> it.honours(word)).toList();
      if (kept.isEmpty()) {
        throw Words.refusal(
            "In the option columns, '%s' has %s, which is not offered with the model %s: leave the"
                + " word out, or choose %s.",
            columns.get(0),
            word,
            String.valueOf(wanted.get(0).name()),
            word == DeclarationKeyword.FROM
                ? "Gaussian components under a covariance of three letters"
                : "a covariance of three letters");
      }
    }
    return kept;
  }

  /** Returns what the analyst should know of the declarations that are offered. */
  static List<String> notes(Schema schema, List<Specification> specifications) {
    return Stream.concat(bound(schema, specifications).stream(), lonePointMass(schema).stream())
        .toList();
  }

  /** Only Σ π_g p_g enters the likelihood of the rows at the point, so its terms trade off. */
  private static Optional<String> lonePointMass(Schema schema) {
    return schema.recorded().size() == 1
            && schema.ownNominalColumns().isEmpty()
            && schema.recorded().get(0).declaration().has(DeclarationKeyword.POINT)
        ? Optional.of(
            "With no column beside '"
                + schema.numericNames().get(0)
                + "', nothing tells the cluster of a row at its point mass. How those rows are"
                + " shared among several clusters is not determined, so such a fit lies on a ridge;"
                + " the means are not affected.")
        : Optional.empty();
  }

  /** Returns a note if a row can have several cells with bounds among correlated columns. */
  private static Optional<String> bound(Schema schema, List<Specification> specifications) {
    List<String> bounded =
        names(
            schema,
            ProductFamily.searched(schema.members()),
            it ->
                it.isCensored()
                    || it.has(DeclarationKeyword.UNIT)
                    || it.has(DeclarationKeyword.FROM));
    return bounded.size() < 2 || !isJoint(specifications)
        ? Optional.empty()
        : Optional.of(
            "Where a row has several rounded or censored cells in correlated columns, its"
                + " log-likelihood is a lower bound. It is exact under the axis-aligned models.");
  }

  private static boolean isJoint(List<Specification> specifications) {
    return specifications.stream().anyMatch(Specification::isJoint);
  }

  private static List<String> names(
      Schema schema, ProductFamily.Member member, Predicate<ColumnDeclaration> test) {
    return IntStream.of(member.columns().numeric())
        .filter(j -> test.test(schema.recorded().get(j).declaration()))
        .mapToObj(schema.numericNames()::get)
        .toList();
  }
}
