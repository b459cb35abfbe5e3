package mixfit.report.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "4.28966, 0.26, 4.2897",
    "1000000004.28966, 0.26, 1000000004.2897",
    "4.28966e-8, 2.6e-9, 4.2897e-8",
    "-1e-17, 1, 0.000",
    "0, 2.6e-9, 0",
    "1.23456789e20, 1e19, 1.2346e20",
    "123456.7, 50000, 123457",
    "2.5, 0, 2.500",
    "NaN, 1, n/a"
  })
  void aValueIsPrintedAsFinelyAsItsSpread(double value, double scale, String text) {
    assertThat(Numbers.resolving(value, scale)).isEqualTo(text);
  }

  /** The last two are exp(−1000 ln 10), and exp(1000) = 10^434.294. */
  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2.718", "-2302.5850929940457, 1e-1000", "1000, 1.97e434"})
  void aLogarithmIsPrintedBeyondTheRangeOfADouble(double logarithm, String text) {
    assertThat(Numbers.fromLogarithm(logarithm)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.0000", "0.64413, 0.6441", "0.00005, 5e-5", "0.000234, 0.00023"})
  void aSmallProportionIsNotRoundedToNothing(double proportion, String text) {
    assertThat(Numbers.proportion(proportion)).isEqualTo(text);
  }

  @Property(seed = "1", tries = 300)
  void theTextIsShortAndWithinAThousandthOfTheSpread(
      @ForAll @DoubleRange(min = -1e9, max = 1e9) double size,
      @ForAll @IntRange(min = -200, max = 200) int power) {
    double scale = 3 * Math.pow(10, power);
    String text = Numbers.resolving(size * scale, scale);
    assertThat(text.length()).isLessThan(23);
    assertThat(Double.parseDouble(text)).isCloseTo(size * scale, within(scale / 1000));
  }
}
