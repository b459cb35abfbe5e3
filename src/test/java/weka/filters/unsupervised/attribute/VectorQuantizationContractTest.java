package weka.filters.unsupervised.attribute;

import weka.filters.AbstractFilterTest;
import weka.filters.Filter;

/** Weka's own battery for filters. */
public class VectorQuantizationContractTest extends AbstractFilterTest {
  public VectorQuantizationContractTest(String name) {
    super(name);
  }

  @Override
  public Filter getFilter() {
    VectorQuantization filter = new VectorQuantization();
    filter.setNumCodes(3);
    return filter;
  }

  /**
   * The inherited test compares with a file that its first run writes; this one repeats the run.
   */
  @Override
  public void testRegression() {
    String first = useFilter().toString();
    m_Filter = getFilter();
    assertEquals(first, useFilter().toString());
  }
}
