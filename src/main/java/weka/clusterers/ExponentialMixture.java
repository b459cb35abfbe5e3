package weka.clusterers;

import mixfit.settings.Family;
import weka.core.TechnicalInformation;
import weka.core.TechnicalInformation.Field;

/**
 * Clusters non-negative values with a mixture of exponentials. Within a component the columns are
 * independent, each with density exp(-x / mean) / mean.
 */
public final class ExponentialMixture extends AbstractMixtureSearch {
  private static final long serialVersionUID = 1L;

  /** Returns the description that heads the option sheet. */
  public String globalInfo() {
    return "Fits a mixture of exponentials to waiting times or other non-negative values, and"
        + " chooses the number of clusters. It takes zeros, missing cells, row weights and nominal"
        + " attributes. Within a cluster the attributes are independent."
        + "\n\n"
        + getTechnicalInformation();
  }

  @Override
  public TechnicalInformation getTechnicalInformation() {
    TechnicalInformation paper = new TechnicalInformation(TechnicalInformation.Type.ARTICLE);
    paper.setValue(Field.AUTHOR, "Nicholas P. Jewell");
    paper.setValue(Field.TITLE, "Mixtures of exponential distributions");
    paper.setValue(Field.JOURNAL, "The Annals of Statistics");
    paper.setValue(Field.YEAR, "1982");
    paper.setValue(Field.VOLUME, "10");
    paper.setValue(Field.NUMBER, "2");
    paper.setValue(Field.PAGES, "479-484");
    return paper;
  }

  @Override
  Family family() {
    return Family.EXPONENTIAL;
  }

  /** Runs Weka's command line for this clusterer. */
  public static void main(String[] arguments) {
    MixtureCommandLine.run(new ExponentialMixture(), arguments);
  }
}
