package mixfit.settings;

import java.util.List;

/**
 * The constraint on the components' covariances, after Celeux and Govaert (1995). The letters give
 * volume, shape and orientation, each Equal, Variable or the Identity.
 */
public enum Covariance implements Choice {
  AUTO("try every model and choose by the criterion"),
  EII("spheres of equal volume"),
  VII("spheres of free volume"),
  EEI("axis-aligned, equal volume and shape"),
  VEI("axis-aligned, free volume, equal shape"),
  EVI("axis-aligned, equal volume, free shape"),
  VVI("axis-aligned, free volume and shape"),
  EEE("equal volume, shape and orientation"),
  VEE("free volume, equal shape and orientation"),
  EVE("free shape, equal volume and orientation"),
  VVE("free volume and shape, equal orientation"),
  EEV("free orientation, equal volume and shape"),
  VEV("free volume and orientation, equal shape"),
  EVV("free shape and orientation, equal volume"),
  VVV("free volume, shape and orientation"),
  FACTOR_SHARED("a few latent factors, shared up to a volume; for many columns"),
  FACTOR_FREE("a few latent factors of each cluster's own; for many columns");

  private final String description;

  Covariance(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<String> aliases() {
    return switch (this) {
      case VVV -> List.of("full");
      case EEE -> List.of("tied");
      case VVI -> List.of("diag");
      case VII -> List.of("spherical");
      default -> List.of();
    };
  }
}
