package mixfit.report.text;

import java.util.Iterator;
import java.util.function.Function;
import java.util.regex.Pattern;
import mixfit.document.ModelDocument;
import mixfit.settings.Family;
import mixfit.settings.Option;
import mixfit.settings.Options;

/** The clusterer and options that repeat a fit, as each host spells them. */
public final class Schemes {

  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_./:+-]+");

  private Schemes() {}

  public static String weka(ModelDocument model, ModelText text) {
    return "weka.clusterers." + scheme(model, text, Option::argument);
  }

  public static String elki(ModelDocument model, ModelText text) {
    return "-algorithm clustering.mixture."
        + scheme(
            model,
            text,
            option -> "-mixture." + (option.equals(Options.CLUSTERS) ? "k" : option.name()));
  }

  private static String scheme(
      ModelDocument model, ModelText text, Function<Option<?>, String> spelling) {
    Family family = model.kind();
    StringBuilder line = new StringBuilder(text.clustererName(model));
    for (Iterator<String> rest = model.options().iterator(); rest.hasNext(); ) {
      String word = rest.next();
      Option<?> option =
          Options.of(family).stream().filter(o -> o.argument().equals(word)).findAny().orElse(null);
      line.append(' ').append(option == null ? quoted(word) : spelling.apply(option));
      if (option != null && !option.isFlag() && rest.hasNext()) {
        line.append(' ').append(quoted(rest.next()));
      }
    }
    return line.toString();
  }

  private static String quoted(String word) {
    return PLAIN.matcher(word).matches()
        ? word
        : '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
