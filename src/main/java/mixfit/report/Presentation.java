package mixfit.report;

import mixfit.report.plot.DataViews;
import mixfit.report.text.ModelText;

/**
 * All that the report asks of an application, such as a plain mixture. Its halves are declared
 * apart so that the text does not depend on the plots.
 */
public interface Presentation extends ModelText, DataViews {}
