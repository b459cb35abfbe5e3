package mixfit.settings;

import static mixfit.settings.Algorithm.CAEM;
import static mixfit.settings.Algorithm.SAEM;
import static mixfit.settings.Algorithm.VB;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.settings.Algorithm.Trait;

/**
 * The rules about which options go together. A default value conflicts with nothing, because a form
 * or a script may set every option, whether the fit uses it or not.
 */
final class Combinations {
  private static final List<Covariance> CONJUGATE =
      List.of(
          Covariance.AUTO,
          Covariance.EII,
          Covariance.VII,
          Covariance.EEI,
          Covariance.VVI,
          Covariance.EEE,
          Covariance.VVV);

  private final Settings settings;
  private final Algorithm algorithm;

  Combinations(Settings settings) {
    this.settings = settings;
    this.algorithm = settings.get(Options.ALGORITHM);
  }

  void check() {
    checkClusters();
    checkStart();
    checkModel();
    checkFactors();
    checkMerge();
    checkSchedule();
    checkAcceleration();
  }

  private void checkClusters() {
    int clusters = settings.get(Options.CLUSTERS);
    int min = settings.get(Options.MIN_CLUSTERS);
    int max = settings.get(Options.MAX_CLUSTERS);
    if (clusters < 0 && min > max) {
      throw refusal(
          "The option min-clusters (%d) is above max-clusters (%d): lower the first or raise"
              + " the second.",
          min, max);
    }
    if (clusters > 0 && (clusters < min || (isChanged(Options.MAX_CLUSTERS) && clusters > max))) {
      throw refusal(
          "The number of clusters (%d) lies outside min-clusters and max-clusters: leave those"
              + " out, or set clusters to -1 to search between them.",
          clusters);
    }
  }

  private void checkStart() {
    if (!isChanged(Options.START)) {
      if (settings.find(Options.MAX_ITERATIONS).orElse(1) == 0) {
        throw refusal(
            "With max-iterations 0 nothing is fitted: allow at least 1%s.",
            Options.START.appliesTo(settings.family())
                ? ", or give a model to apply with start"
                : "");
      }
    } else if (isChanged(Options.INIT)) {
      throw refusal(
          "A start file is the only start, so init %s cannot be used: set init to AUTO, or"
              + " leave start out.",
          settings.get(Options.INIT));
    } else if (settings.find(Options.STARTS).orElse(1) > 1) {
      throw refusal("A start file is the only start: leave out either starts or start.");
    }
  }

  private void checkModel() {
    Prior prior = settings.get(Options.PRIOR);
    if (isChanged(Options.SIGMA0) && prior != Prior.AUTO && prior != Prior.SIGMA0) {
      throw refusal(
          "Prior %s does not use sigma0: set prior to SIGMA0, or leave sigma0 out.", prior);
    }
    Covariance covariance = settings.get(Options.COVARIANCE);
    if (algorithm == VB && !CONJUGATE.contains(covariance)) {
      throw refusal(
          "Algorithm VB cannot fit covariance %s: choose one of %s, or algorithm EM.",
          covariance, names(CONJUGATE));
    }
  }

  private void checkFactors() {
    Covariance covariance = settings.get(Options.COVARIANCE);
    boolean factors =
        covariance == Covariance.FACTOR_SHARED || covariance == Covariance.FACTOR_FREE;
    if (factors && !Options.FACTORS.appliesTo(settings.family())) {
      throw refusal(
          "A registration cannot have covariance %s: choose AUTO, or a model of three letters.",
          covariance);
    }
    if (isChanged(Options.FACTORS)
        && !factors
        && !(covariance == Covariance.AUTO && settings.family() == Family.AUTO)) {
      throw refusal(
          "Covariance %s has no latent factors: choose FACTOR_SHARED or FACTOR_FREE, or leave"
              + " factors out.",
          covariance);
    }
    if (factors && settings.get(Options.ACCELERATION) == Acceleration.NEWTON) {
      throw refusal(
          "Covariance %s has no Newton's step: set acceleration to AUTO, SQUAREM or AITKEN.",
          covariance);
    }
    if (algorithm == VB && settings.get(Options.TAILS) == Tails.STUDENT) {
      throw refusal("Algorithm VB cannot fit t components: set tails to AUTO, or algorithm to EM.");
    }
  }

  private void checkMerge() {
    int merge = settings.find(Options.MERGE).orElse(1);
    int clusters = settings.get(Options.CLUSTERS);
    int components = clusters > 0 ? clusters : settings.get(Options.MAX_CLUSTERS);
    if (merge > components) {
      throw refusal(
          "With merge, %s counts components, and %d cannot be joined into %d clusters: raise it, or"
              + " lower merge.",
          clusters > 0 ? "the option clusters" : "max-clusters", components, merge);
    }
  }

  private void checkSchedule() {
    onlyWith(Options.NO_POLISH, Trait.POLISHED);
    onlyWith(Options.DRAWS, Trait.DRAWS);
    onlyWith(Options.COOLING, Trait.COOLING);
    if (settings.get(Options.INIT) != Initialisation.SEM) {
      onlyWith(Options.BURN_IN, Trait.CHAIN);
      onlyWith(Options.CHAIN_LENGTH, Trait.CHAIN);
    }
    if (algorithm == CAEM && settings.find(Options.COOLING).orElse(0.0) >= 1) {
      throw refusal("With cooling 1, CAEM never cools: choose a factor below 1, such as 0.97.");
    }
    if (algorithm == SAEM && settings.find(Options.COOLING).orElse(1.0) <= 0.5) {
      throw refusal("SAEM settles only if cooling is above 0.5: choose a value such as 0.7.");
    }
  }

  private void checkAcceleration() {
    Acceleration acceleration = settings.get(Options.ACCELERATION);
    if (acceleration == Acceleration.AUTO || acceleration == Acceleration.NONE) {
      return;
    }
    if (acceleration == Acceleration.NEWTON && settings.family() == Family.REGISTRATION) {
      throw refusal(
          "A registration has no Newton's step: set acceleration to AUTO, SQUAREM or AITKEN.");
    }
    if (!algorithm.has(Trait.ACCELERATED) && !algorithm.has(Trait.POLISHED)) {
      throw refusal(
          "Acceleration %s does not work with algorithm %s: set acceleration to AUTO, or"
              + " algorithm to EM.",
          acceleration, algorithm);
    }
    if (settings.get(Options.NO_POLISH)) {
      throw refusal(
          "Acceleration %s speeds up the final EM run, which no-polish omits: set"
              + " acceleration to AUTO, or leave no-polish out.",
          acceleration);
    }
  }

  private void onlyWith(Option<?> option, Trait trait) {
    if (isChanged(option) && !algorithm.has(trait)) {
      List<Algorithm> users = Stream.of(Algorithm.values()).filter(it -> it.has(trait)).toList();
      throw refusal(
          "Algorithm %s does not use the option %s: leave it at its default, or choose one"
              + " of %s.",
          algorithm, option, names(users));
    }
  }

  private <T> boolean isChanged(Option<T> option) {
    return settings
        .find(option)
        .filter(value -> !option.isDefault(value, settings.family()))
        .isPresent();
  }

  private static String names(List<? extends Choice> choices) {
    return choices.stream().map(Choice::name).collect(Collectors.joining(", "));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  private static BadInputException refusal(String format, Object... arguments) {
    return new BadInputException(String.format(Locale.ROOT, format, arguments));
  }
}
