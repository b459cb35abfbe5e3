package mixfit.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.RecordedColumn;
import mixfit.data.Rows;
import mixfit.data.Summary;
import mixfit.data.Workers;
import mixfit.mixture.Mixture;
import mixfit.mixture.Support;
import mixfit.scoring.Scorer;
import mixfit.table.RowEncoder;
import mixfit.table.Schema;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws tables from a mixture that are recorded as the real one is: rounded, censored and with its
 * gaps.
 */
final class Simulator {
  private final Rows real;
  private final Schema schema;
  private final double[] origin;
  private final double[] units;
  private final double weight;

  /** For each row to draw, the missing cells of a real row. */
  private final List<BitSet> patterns = new ArrayList<>();

  private final Map<Integer, CensoringTimes> censoring = new TreeMap<>();

  /** Takes a sample of the real rows, and the summary of them all. */
  Simulator(Rows real, Schema packed, Summary all) {
    this.real = real;
    // A row of weight 5 stands for five draws, not for one draw five times.
    int size = (int) Math.max(1, Math.min(Replicates.MAX_ROWS, Math.round(all.effectiveRows())));
    weight = all.rowWeight();
    List<RecordedColumn> recorded = new ArrayList<>(packed.recorded());
    for (int j = 0; j < recorded.size(); j++) {
      ColumnDeclaration words = recorded.get(j).declaration();
      if (words.has(DeclarationKeyword.CENSORED_BY)) {
        // Each column gets an indicator of its own, under a name that no column can have.
        recorded.set(
            j,
            new RecordedColumn(
                words.with(DeclarationKeyword.CENSORED_BY, "\0" + j), recorded.get(j).unit()));
        censoring.put(j, new CensoringTimes(real, packed, j));
      }
    }
    schema = packed.with(recorded, packed.origin()).withWeightScale(1);
    origin = packed.origin();
    units =
        packed.members().stream()
            .flatMapToDouble(
                member ->
                    member.recorded().stream()
                        .mapToDouble(
                            it ->
                                member.definition().rules().support() == Support.REAL
                                        && it.declaration()
                                            .only(
                                                word ->
                                                    !word.isKind()
                                                        && word != DeclarationKeyword.MISSING)
                                            .isEmpty()
                                    ? it.unit()
                                    : 0))
            .toArray();
    double covered = 0;
    for (Block block : real.blocks()) {
      double[][] numbers = packed.inDataUnits(block);
      for (int i = 0; i < block.rows(); i++) {
        covered += block.weight(i) * size / real.summary().weight();
        patterns.addAll(
            Collections.nCopies(
                (int) Math.max(0, Math.round(covered) - patterns.size()),
                missing(block, numbers, i)));
      }
    }
  }

  private BitSet missing(Block block, double[][] numbers, int row) {
    BitSet missing = new BitSet();
    for (int j = 0; j < numbers.length; j++) {
      missing.set(j, Double.isNaN(numbers[j][row]) || CensoringTimes.isUnknown(block, j, row));
    }
    for (int j = 0; j < schema.ownNominalColumns().size(); j++) {
      missing.set(numbers.length + j, block.levels()[j][row] < 0);
    }
    return missing;
  }

  Workers workers() {
    return real.workers();
  }

  Rows draw(Mixture mixture, UniformRandomProvider random) {
    Scorer scorer = Scorer.of(schema, mixture);
    double[][] rows = scorer.sample(patterns.size(), random.nextLong());
    RowEncoder encoder = schema.bind(scorer.columns()).get();
    BlockPacker packer = encoder.packer();
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      round(row);
      int indicator = row.length - censoring.size();
      for (Map.Entry<Integer, CensoringTimes> column : censoring.entrySet()) {
        double limit = column.getValue().draw(random);
        row[indicator++] = row[column.getKey()] > limit ? 1 : 0;
        row[column.getKey()] = Math.min(row[column.getKey()], limit);
      }
      patterns.get(i).stream().forEach(j -> row[j] = Double.NaN);
      encoder.encode(row, 0);
      encoder.pack(packer, weight, i);
    }
    return new Rows(packer.finish(), schema.levelCounts(), real.workers());
  }

  /** Ties in the real values raise their statistic, so an undeclared unit is simulated too. */
  private void round(double[] row) {
    for (int j = 0; j < units.length; j++) {
      row[j] =
          units[j] > 0 ? origin[j] + units[j] * Math.rint((row[j] - origin[j]) / units[j]) : row[j];
    }
  }
}
