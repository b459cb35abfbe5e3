package mixfit.report.html;

import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mixfit.document.ModelDocument;
import mixfit.report.plot.Plot;
import mixfit.report.plot.Plots;
import mixfit.report.text.DataAccount;
import mixfit.report.text.ModelText;
import mixfit.report.text.ReportSections;
import mixfit.report.text.Schemes;
import mixfit.report.text.SearchTables;
import mixfit.report.text.Section;
import mixfit.report.text.Section.Block;
import mixfit.report.text.Section.Bullets;
import mixfit.report.text.Section.Figure;
import mixfit.report.text.Section.Figures;
import mixfit.report.text.Section.Grid;
import mixfit.report.text.Section.Paragraph;
import mixfit.warning.Failures;

/** The account of a fit as one web page that runs no script and loads nothing. */
public final class HtmlReport {

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en-GB">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      """;

  private static final int PLOT_WIDTH = 600;
  private static final int PLOT_HEIGHT = 480;

  private final StringBuilder out = new StringBuilder(HEAD);

  private HtmlReport() {}

  /** Returns the page, to be saved as UTF-8. */
  public static String of(
      ModelDocument model, Optional<Plots> plots, ModelText text, Failures failures) {
    HtmlReport page = new HtmlReport();
    page.element("title", ReportSections.headline(model, text));
    page.out.append("<style>\n").append(style()).append("</style>\n</head>\n<body>\n<header>\n");
    page.element("h1", ReportSections.headline(model, text));
    ReportSections.answer(model, text).stream()
        .skip(1)
        .forEach(sentence -> page.element("p", sentence));
    page.out.append("</header>\n");
    ReportSections.warnings(model).ifPresent(page::section);
    text.findings(model).forEach(page::section);
    plots.ifPresent(it -> page.plots(it, failures));
    ReportSections.sections(model, text).forEach(page::section);
    DataAccount.section(model).ifPresent(page::section);
    page.repeat(model, text);
    return page.out.append("</body>\n</html>\n").toString();
  }

  private void plots(Plots plots, Failures failures) {
    out.append("<section>\n");
    element("h2", "Plots");
    if (canDraw()) {
      out.append("<div class=\"plots\">\n");
      for (Plot plot : plots.selection(failures)) {
        failures.attempt("The plot '" + plot.title() + "'", () -> figure(plot));
      }
      out.append("</div>\n");
    } else {
      String warning =
          "The plots are missing because this Java cannot draw text. Install fontconfig and a font,"
              + " and where there is no display start Java with -Djava.awt.headless=true.";
      element("p", warning);
      failures.add(warning);
    }
    out.append("</section>\n");
  }

  /** A server's Java may lack fonts or graphics libraries; the tables are still worth having. */
  private static boolean canDraw() {
    try {
      Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      graphics.drawString("0", 0, 0);
      graphics.dispose();
      return true;
    } catch (AWTError | LinkageError | InternalError | RuntimeException unable) {
      return false;
    }
  }

  private void figure(Plot plot) {
    byte[] png = plot.png(PLOT_WIDTH, PLOT_HEIGHT); // First, so that a failure leaves no open tag.
    out.append("<figure><img width=\"" + PLOT_WIDTH + "\" height=\"" + PLOT_HEIGHT + "\" alt=\"");
    out.append(escape(plot.title())).append("\" src=\"data:image/png;base64,");
    out.append(Base64.getEncoder().encodeToString(png));
    out.append("\">\n");
    element("figcaption", plot.caption());
    out.append("</figure>\n");
  }

  private void repeat(ModelDocument model, ModelText text) {
    out.append("<section>\n");
    element("h2", "To repeat this run");
    element("p", Schemes.ADVICE);
    for (Schemes.Command command : Schemes.of(model, text)) {
      element("h3", "In " + command.host());
      element("pre", command.line());
      command.remarks().forEach(remark -> element("p", remark));
    }
    out.append("</section>\n");
  }

  private static String style() {
    try (InputStream css = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(css).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void section(Section section) {
    out.append(section.isWarnings() ? "<section class=\"warnings\">\n" : "<section>\n");
    element("h2", section.title());
    section.blocks().forEach(this::block);
    out.append("</section>\n");
  }

  private void block(Block block) {
    if (block instanceof Paragraph paragraph) {
      element("p", paragraph.text());
    } else if (block instanceof Bullets bullets) {
      out.append("<ul>\n");
      bullets.items().forEach(item -> element("li", item));
      out.append("</ul>\n");
    } else if (block instanceof Figures figures) {
      out.append("<div class=\"table\"><table>\n");
      for (Figure figure : figures.figures()) {
        out.append("<tr>");
        element("th", "scope=\"row\"", figure.name());
        element("td", figure.value());
        element("td", "class=\"remark\"", figure.remark());
        out.append("</tr>\n");
      }
      out.append("</table></div>\n");
    } else if (block instanceof Grid grid) {
      grid(grid);
    }
  }

  private void grid(Grid grid) {
    out.append("<div class=\"table\"><table>\n<thead><tr>");
    grid.header().forEach(name -> element("th", "scope=\"col\"", name));
    out.append("</tr></thead>\n");
    for (List<String> row : grid.rows()) {
      out.append("<tr>");
      if (row.size() == 1) {
        element("th", "class=\"group\" colspan=\"" + grid.header().size() + "\"", row.get(0));
      } else {
        element("th", "scope=\"row\"", row.get(0));
      }
      for (int j = 1; j < row.size(); j++) {
        String kind = row.get(j).endsWith(SearchTables.CHOSEN) ? "class=\"chosen\"" : "";
        element("td", grid.header().get(j).isEmpty() ? "class=\"remark\"" : kind, row.get(j));
      }
      out.append("</tr>\n");
    }
    out.append("</table></div>\n");
  }

  private void element(String tag, String text) {
    element(tag, "", text);
  }

  private void element(String tag, String attributes, String text) {
    out.append('<').append(tag).append(attributes.isEmpty() ? "" : " ").append(attributes);
    out.append('>').append(escape(text)).append("</").append(tag).append(">\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
