package mixfit.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import mixfit.document.ModelDocument;
import mixfit.report.Section.Block;
import mixfit.report.Section.Bullets;
import mixfit.report.Section.Figure;
import mixfit.report.Section.Figures;
import mixfit.report.Section.Grid;
import mixfit.report.Section.Paragraph;
import mixfit.table.Table;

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

  private final StringBuilder out = new StringBuilder(HEAD);

  private HtmlReport() {}

  /** Returns the page, to be saved as UTF-8. The table gives the rows that the plots show. */
  public static String of(ModelDocument model, Table table) {
    HtmlReport page = new HtmlReport();
    page.element("title", Account.headline(model));
    page.out.append("<style>\n").append(style()).append("</style>\n</head>\n<body>\n<header>\n");
    page.element("h1", Account.headline(model));
    Account.answer(model).stream().skip(1).forEach(sentence -> page.element("p", sentence));
    page.out.append("</header>\n");
    Account.sections(model).forEach(page::section);
    return page.out.append("</body>\n</html>\n").toString();
  }

  private static String style() {
    try (InputStream css = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(css).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void section(Section section) {
    boolean warnings = section.title().equals(Section.WARNINGS);
    out.append(warnings ? "<section class=\"warnings\">\n" : "<section>\n");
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
