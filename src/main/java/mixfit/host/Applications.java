package mixfit.host;

import mixfit.document.ModelDocument;
import mixfit.registration.RegistrationEngine;
import mixfit.registration.report.RegistrationPresentation;
import mixfit.report.MixturePresentation;
import mixfit.report.Presentation;
import mixfit.scoring.Scorer;
import mixfit.settings.Family;

/** Picks the application that a model belongs to. The core never asks which one it has. */
public final class Applications {
  private Applications() {}

  static Presentation presentation(ModelDocument model) {
    return isRegistration(model) ? new RegistrationPresentation() : new MixturePresentation();
  }

  /** Returns the fastest scorer of a model. */
  public static Scorer scorer(ModelDocument model) {
    return isRegistration(model) ? RegistrationEngine.scorer(model) : Scorer.of(model);
  }

  private static boolean isRegistration(ModelDocument model) {
    return model.kind() == Family.REGISTRATION;
  }
}
