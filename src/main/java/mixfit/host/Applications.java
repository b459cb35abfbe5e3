package mixfit.host;

import mixfit.document.ModelDocument;
import mixfit.registration.report.RegistrationPresentation;
import mixfit.report.MixturePresentation;
import mixfit.report.Presentation;

/** Picks the application that a model belongs to. The report never asks which one it has. */
final class Applications {
  private Applications() {}

  static Presentation presentation(ModelDocument model) {
    return model.family().equals(ModelDocument.REGISTRATION)
        ? new RegistrationPresentation()
        : new MixturePresentation();
  }
}
