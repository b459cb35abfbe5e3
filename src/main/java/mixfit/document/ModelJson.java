package mixfit.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import mixfit.settings.BadInputException;

/** Writes and reads a model as JSON. Writing and then reading changes no number. */
public final class ModelJson {

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private ModelJson() {}

  /** Returns the model as JSON text that ends with a line feed. */
  public static String write(ModelDocument model) {
    return JsonLayout.of(model);
  }

  /**
   * Reads a model from text.
   *
   * @param sourceName what a refusal calls the text, such as the name of its file
   * @throws BadInputException if the text is not a sound model; the message gives the place
   */
  public static ModelDocument read(String json, String sourceName) {
    String text = json.startsWith(BYTE_ORDER_MARK) ? json.substring(1) : json;
    try (JsonParser parser = factory().createParser(text)) {
      return ModelReader.read(JsonValue.parse(parser, sourceName));
    } catch (IOException e) {
      throw unreadable(sourceName, e);
    }
  }

  /**
   * Reads a model from a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
   *
   * @throws BadInputException if the file cannot be read or is not a sound model
   */
  public static ModelDocument read(Path file) {
    try {
      return ModelReader.read(parse(file));
    } catch (OutOfMemoryError full) {
      throw JsonValue.tooLarge(file.toString());
    }
  }

  /** Reads a registration's start that has a map and no components; nothing from any other file. */
  public static Optional<ModelDocument.Registration> readMapAlone(Path file) {
    return Optional.ofNullable(ModelReader.mapAlone(parse(file)));
  }

  private static JsonValue parse(Path file) {
    try (InputStream bytes = Files.newInputStream(file);
        JsonParser parser = factory().createParser(bytes)) {
      return JsonValue.parse(parser, file.toString());
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    } catch (OutOfMemoryError full) {
      throw JsonValue.tooLarge(file.toString());
    }
  }

  private static JsonFactory factory() {
    return JsonFactory.builder()
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .build();
  }

  private static BadInputException unreadable(String source, IOException cause) {
    String problem;
    if (cause instanceof StreamConstraintsException) {
      problem =
          "it has a text, a number or a nesting far larger than a model's; give a file written by"
              + " -json";
    } else if (cause instanceof JsonProcessingException syntax) {
      problem = syntaxProblem(syntax);
    } else if (cause instanceof NoSuchFileException) {
      problem = "there is no such file; check the path";
    } else if (cause instanceof AccessDeniedException) {
      problem = "you have no permission to read it";
    } else {
      problem = "it cannot be read (" + cause.getMessage() + ")";
    }
    return new BadInputException(JsonValue.refusal(source, problem), cause);
  }

  private static String syntaxProblem(JsonProcessingException syntax) {
    JsonLocation at = syntax.getLocation();
    String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    String detail = String.valueOf(syntax.getOriginalMessage());
    if (detail.contains("UTF-8")) {
      return "it is not UTF-8 text" + place + "; save it as UTF-8";
    }
    // What follows these marks is the parser's advice to programmers.
    return "it is not valid JSON"
        + place
        + " ("
        + detail.split(": | \\(start marker| \\(for |\\R", 2)[0]
        + "); mend it or write it again with -json";
  }
}
