package mixfit.auto;

import mixfit.select.Shortlist;

public final class Debug {
  public static java.util.function.BiConsumer<String, double[][]> sink = null;
  static long last = System.nanoTime();

  static void seen(Representation r) {
    if (sink == null) return;
    long now = System.nanoTime();
    String words =
        r.inferred().names().stream()
            .flatMap(n -> r.inferred().of(n).words().stream())
            .map(Object::toString)
            .collect(
                java.util.stream.Collectors.groupingBy(
                    x -> x, java.util.TreeMap::new, java.util.stream.Collectors.counting()))
            .toString()
            .replace(" ", "");
    for (Shortlist.Fit f : r.shortlist().fits())
      sink.accept(
          words
              + " "
              + f.specification().name()
              + " "
              + f.mixture().size()
              + " "
              + (f.logLikelihood() - r.offset() / 2)
              + " "
              + f.parameters()
              + " "
              + (now - last) / 1000000,
          r.responsibilities(f.mixture()));
    last = System.nanoTime();
  }
}
