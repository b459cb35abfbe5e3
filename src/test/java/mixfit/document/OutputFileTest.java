package mixfit.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import mixfit.settings.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void checkingLeavesNothingAndWritingLeavesOneFile() {
    OutputFile file = OutputFile.checked(folder.resolve("my model.json"));
    assertThat(folder).isEmptyDirectory();
    file.write("first");
    file.write("größe");
    assertThat(folder.toFile().list()).containsExactly("my model.json");
    assertThat(folder.resolve("my model.json")).usingCharset("UTF-8").hasContent("größe");
  }

  @Test
  void refusesWhatCannotBeWritten() {
    assertThatThrownBy(() -> OutputFile.checked(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> OutputFile.checked(folder.resolve("none/a.json")))
        .hasMessageContainingAll("a.json", "does not exist");
    assertThatThrownBy(() -> OutputFile.checked(folder.resolve("a".repeat(300))))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aFailedWriteLeavesNoDraft() throws IOException {
    OutputFile file = OutputFile.checked(folder.resolve("a.json"));
    Files.createDirectories(folder.resolve("a.json/taken"));
    assertThatThrownBy(() -> file.write("text")).isInstanceOf(BadInputException.class);
    assertThat(folder.toFile().list()).containsExactly("a.json");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsALinkAndThePermissions() throws IOException {
    Path real = Files.writeString(folder.resolve("real.json"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), real);
    OutputFile.checked(link).write("new");
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-------");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writesThroughADanglingLinkAndRefusesOneThatLeadsNowhere() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("later"));
    OutputFile.checked(link).write("new");
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("later")).hasContent("new");
    Path lost = Files.createSymbolicLink(folder.resolve("lost"), Path.of("none/a"));
    assertThatThrownBy(() -> OutputFile.checked(lost)).hasMessageContaining("does not exist");
    Path circle = Files.createSymbolicLink(folder.resolve("circle"), Path.of("circle"));
    assertThatThrownBy(() -> OutputFile.checked(circle)).isInstanceOf(BadInputException.class);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDeviceIsWrittenDirectlyAndItsFailureIsTold() {
    OutputFile.checkedOrStream(Path.of("/dev/null")).write("text");
    assertThatThrownBy(() -> OutputFile.checkedOrStream(Path.of("/dev/full")).write("text"))
        .hasMessageContaining("Cannot write /dev/full");
  }
}
