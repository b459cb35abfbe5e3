package mixfit.discriminant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Shrinkage;
import mixfit.select.SearchSpace;
import mixfit.table.Declarations;
import mixfit.table.screening.Screening;

/** A sample of the rows under one schema, split for cross-validation. */
final class Folds {
  static final int COUNT = 5;

  private static final int ITERATIONS = 10;

  private final Declarations inferred;
  private final Screening screening;
  private final SearchSpace space;
  private final ValidationSample sample;
  private final List<TrainingRows> training = new ArrayList<>();
  private final List<List<Block>> heldOut = new ArrayList<>();

  /** A model's fit in each fold, and its validation. */
  record Trial(Folds folds, ClassModel model, List<TrainingRows.Fit> fits, Validation validation) {}

  Folds(
      Declarations inferred,
      Screening screening,
      SearchSpace space,
      IntFunction<SearchSpace> ofFold,
      ValidationSample sample) {
    this.inferred = inferred;
    this.space = space;
    this.screening = screening;
    this.sample = sample;
    for (int fold = 0; fold < COUNT; fold++) {
      int held = fold;
      SearchSpace own = ofFold.apply(fold);
      training.add(
          new TrainingRows(
              own,
              sample.classCount(),
              id -> sample.fold(id) == held ? TrainingRows.LEFT_OUT : sample.classes()[id]));
      BlockPacker packer = new BlockPacker();
      for (Block block : own.data().local().orElseThrow().blocks()) {
        IntStream.range(0, block.rows())
            .filter(i -> sample.fold((int) block.id(i)) == held)
            .forEach(i -> packer.add(block, i, block.weight(i)));
      }
      heldOut.add(packer.finish());
    }
  }

  /** Returns the words that its schema adds to the analyst's. */
  Declarations inferred() {
    return inferred;
  }

  Screening screening() {
    return screening;
  }

  SearchSpace space() {
    return space;
  }

  /** Returns whether every class has rows in every fold; a schema can leave a row empty. */
  boolean isComplete() {
    return training.stream().allMatch(TrainingRows::hasEveryClass);
  }

  int components(int perClass) {
    return training.get(0).components(perClass);
  }

  /** Fits a model in each fold; nothing if it collapses in one. */
  Optional<Trial> trial(ClassModel model, Function<TrainingRows, Mixture> starts) {
    return trial(
        model,
        fold -> training.get(fold).fit(model, starts.apply(training.get(fold)), ITERATIONS),
        TrainingRows.Fit::mixture);
  }

  /** Fits a model from where another has ended. */
  Optional<Trial> continued(Trial earlier, ClassModel model) {
    return trial(
        model,
        fold -> training.get(fold).fit(model, earlier.fits().get(fold).mixture(), ITERATIONS),
        TrainingRows.Fit::mixture);
  }

  /** Tries other shrinkage by one M-step from a trial's statistics, which needs no pass. */
  Optional<Trial> shrunk(Trial earlier, Shrinkage shrinkage) {
    ClassModel model = earlier.model().with(shrinkage);
    return trial(
        model,
        earlier.fits()::get,
        fit ->
            model
                .of(fit.family(), fit.mixture().size())
                .withPartialMStep()
                .mStep(fit.run().point().statistics(), fit.mixture()));
  }

  private Optional<Trial> trial(
      ClassModel model,
      IntFunction<TrainingRows.Fit> fitter,
      Function<TrainingRows.Fit, Mixture> estimate) {
    TrainingRows.Fit[] fits = new TrainingRows.Fit[COUNT];
    Validation.Row[][] scored = new Validation.Row[COUNT][];
    try {
      space
          .data()
          .forEach(
              COUNT,
              fold -> {
                fits[fold] = fitter.apply(fold);
                scored[fold] = score(estimate.apply(fits[fold]).unrounded(), fold);
              });
    } catch (CollapseException collapsed) {
      return Optional.empty();
    }
    return Optional.of(
        new Trial(
            this,
            model,
            List.of(fits),
            Validation.of(Stream.of(scored).flatMap(Stream::of).toList())));
  }

  /** Returns the rows by id, so that trials under any schema are paired row by row. */
  private Validation.Row[] score(Mixture mixture, int fold) {
    Map<Long, Validation.Row> rows = new TreeMap<>();
    int[] classes = sample.classes();
    double[] priors = sample.priorCorrection(mixture);
    IntStream.range(0, classes.length)
        .filter(i -> sample.fold(i) == fold)
        .forEach(
            i -> rows.put((long) i, new Validation.Row(classes[i], sample.original(i), 0, priors)));
    for (Block block : heldOut.get(fold)) {
      double[][] joints = mixture.on(block).logJoints();
      for (int i = 0; i < block.rows(); i++) {
        double[] own = new double[mixture.size()];
        for (int g = 0; g < own.length; g++) {
          own[g] = joints[g][i] > -Double.MAX_VALUE ? joints[g][i] : -Double.MAX_VALUE;
        }
        double[] byClass = mixture.clusterMap().combine(own);
        Arrays.setAll(byClass, k -> byClass[k] + priors[k]);
        int id = (int) block.id(i);
        double weight = block.weight(i) * sample.expansion(id);
        rows.put(
            block.id(i), new Validation.Row(classes[id], sample.original(id), weight, byClass));
      }
    }
    return rows.values().toArray(Validation.Row[]::new);
  }
}
