package mixfit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a release promised, and what it saved, is never edited. */
class FrozenFilesTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  @Test
  void everyReleasedListAndModelHasItsChecksum() throws Exception {
    List<String> found = new ArrayList<>();
    for (String folder : List.of("released", "saved")) {
      try (Stream<Path> files = Files.walk(RESOURCES.resolve(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path name = RESOURCES.relativize(file);
          if (name.getNameCount() > 2) {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
            found.add(HexFormat.of().formatHex(digest) + "  " + name.toString().replace('\\', '/'));
          }
        }
      }
    }
    assertThat(found)
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(RESOURCES.resolve("released/frozen.sha256")));
  }
}
