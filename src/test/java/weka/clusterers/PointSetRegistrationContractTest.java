package weka.clusterers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import weka.core.CheckGOE;
import weka.core.CheckOptionHandler;
import weka.core.OptionHandler;
import weka.core.SerializationHelper;
import weka.filters.unsupervised.attribute.AlignPoints;

/**
 * The checks of Weka's batteries that need no data. The others make up tables whose columns no
 * centres file could match.
 */
class PointSetRegistrationContractTest {
  @Test
  void theClustererKeepsWekasRules() {
    check(new PointSetRegistration(), "-json", "fit.json");
  }

  @Test
  void theFilterKeepsWekasRules() {
    check(new AlignPoints(), "-move-centres", "-equal-proportions");
  }

  private static void check(OptionHandler scheme, String one, String other) {
    CheckOptionHandler options = new CheckOptionHandler();
    options.setSilent(true);
    options.setOptionHandler(scheme);
    options.setUserOptions(new String[] {"-centres", "a b.csv", "-transform", "RIGID", one, other});
    options.doTests();
    assertThat(options.getSuccess()).isTrue();
    CheckGOE sheet = new CheckGOE();
    sheet.setSilent(true);
    sheet.setObject(scheme);
    assertThat(sheet.checkGlobalInfo()).isTrue();
    assertThat(sheet.checkToolTips()).isTrue();
    assertThat(SerializationHelper.needsUID(scheme.getClass())).isFalse();
  }
}
