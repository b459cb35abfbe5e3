package mixfit.table.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import mixfit.settings.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is a file, the table that its author meant, and words of the account. */
class TableReaderTest {
  private static void assertRead(String text, String options, String table, String told) {
    TableReader reader = Texts.open(text, options);
    assertThat(Texts.shown(reader)).isEqualTo(table);
    assertThat(reader.account()).contains(told);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '^',
      value = {
        "a,b / 1.5,L'Aquila / 2,x => a,b / 1.5,[L'Aquila] / 2,[x] => commas",
        "Height (cm);b / 1,5;2 / 3,25;4 => Height (cm),b / 1.5,2 / 3.25,4 => decimal comma",
        "1,5;2,5 / 3,5;4,5 => x1,x2 / 1.5,2.5 / 3.5,4.5 => is read as a row",
        "a\tb c / 1\tx, y / 2\tz => a,b c / 1,[x, y] / 2,[z] => tabs",
        "a|b / 1|2 / 3|4 => a,b / 1,2 / 3,4 => '|'",
        "x   y /   100  200 / 150\t300 => x,y / 100,200 / 150,300 => blanks",
        "\"a b\" c / \"x y\" 1 / z 2 => a b,c / [x y],1 / [z],2 => blanks",
        "weight / 1,5 / 2,25 => weight / 1.5 / 2.25 => one cell",
        "floor area / 1.5 / 2 => floor area / 1.5 / 2 => one cell",
        "home town / New York / San Jose / Rome => home town / [New York] / [San Jose] / [Rome] =>"
            + " one cell",
        "tags,x / a;b;c,1.5 / d;e;f,2 => tags,x / [a;b;c],1.5 / [d;e;f],2 => commas",
        "sep=; / a,b;c / 1;2 => a,b,c / 1,2 => semicolons",
        "a, b / 1, \"x, y\" / 2, z => a,b / 1,[x, y] / 2,[z] => commas",
        "a,b / 1,\"x / y\" / 2,\"say \"\"hi\"\"\" / 3,5\" disc => a,b / 1,[x~y] / 2,[say \"hi\"] /"
            + " 3,[5\" disc] => commas",
        "'a b',c / 1,'L\\'Aquila' / 2,'x, y' => a b,c / 1,[L'Aquila] / 2,[x, y] => single quotes",
        "a,b / 1,'s-Gravenhage / 2,L'Aquila => a,b / 1,['s-Gravenhage] / 2,[L'Aquila] => commas",
        "\"a\",\"b\" / 1,\"say \\\"hi\\\" now\" / 2,\"x\" => a,b / 1,[say \"hi\" now] / 2,[x] =>"
            + " commas",
        "a,b / 1,\"C:\\\" / 2,\"x\" => a,b / 1,[C:\\] / 2,[x] => commas",
        "a\tb / 1\t\"Big\" Joe / 2\tx => a,b / 1,[\"Big\" Joe] / 2,[x] => plain text",
        "| a | b | / |---|---| / | 1 | 2 | / | 3 | 4 | => a,b / 1,2 / 3,4 => empty columns"
      })
  void findsTheDialect(String text, String table, String told) {
    assertRead(text, "", table, told);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '^',
      value = {
        "Survey,, / ,, / a,b,c / 1,2,x / 3,4,y => a,b,c / 1,2,[x] / 3,4,[y] => 'Survey'",
        "\"Shop\" survey, 2025 / a;b / 1;2 / 3;4 => a,b / 1,2 / 3,4 => above the table",
        "Survey of shops 2025 / x y / 1 2 / 3 4 => x,y / 1,2 / 3,4 => above the table",
        "Shops / a / 1 / 2 / 3 => a / 1 / 2 / 3 => 'Shops'",
        "By,Ann / Rows,3 / / a,b / x,1 / y,2 / z,3 => a,b / [x],1 / [y],2 / [z],3 => 2 lines above",
        "Year,2025,,, / a,b,c,d,e / x,1,2,3,4 / y,5,6,7,8 => a,b,c,d,e / [x],1,2,3,4 / [y],5,6,7,8"
            + " => Year",
        "a,b,c / cm,kg, / 1,2,x / 3,4,y => a,b,c / 1,2,[x] / 3,4,[y] => units",
        "a,b,c / -,kg,- / 1,2,x / 3,4,y => a,b,c / 1,2,[x] / 3,4,[y] => units",
        "0,1,2 / 5,3,9 / 7,8,1 => 0,1,2 / 5,3,9 / 7,8,1 => -header no",
        "id,Size, / ,a,b / x,1,2 / y,3,4 => id,a,b / [x],1,2 / [y],3,4 => above the table",
        "Size,Size / a,b / 1,2 / 3,4 => a,b / 1,2 / 3,4 => above the table",
        " # made today, by me / a,b / 1,2 / % checked / 3,4 => a,b / 1,2 / 3,4 => 1 comment",
        " # x y / 1.5 2 / 3 4 => x,y / 1.5,2 / 3,4 => blanks",
        " #,hp / 7,20 / 9,30 => #,hp / 7,20 / 9,30 => commas",
        " # of items,b / 7,20 / 9,30 => # of items,b / 7,20 / 9,30 => commas",
        "colour,b / #F00,1 / #0F0,2 => colour,b / [#F00],1 / [#0F0],2 => commas",
        "5.1,3.5,a / 4.9,3,b => x1,x2,x3 / 5.1,3.5,[a] / 4.9,3,[b] => -header yes",
        "y,n / n,n / y,y / n,y => x1,x2 / [y],[n] / [n],[n] / [y],[y] / [n],[y] => -header yes",
        "a,b / y,n / n,n => a,b / [y],[n] / [n],[n] => commas",
        "land,2019,2020 / x,1,2 / y,3,5 => land,2019,2020 / [x],1,2 / [y],3,5 => commas",
        "0,1 / 1.5,2.5 / 3.5,0.5 => 0,1 / 1.5,2.5 / 3.5,0.5 => commas",
        "0,1 / 2,3 / 4,9 => x1,x2 / 0,1 / 2,3 / 4,9 => is read as a row",
        "400,402,404 / 0.5,0.25,0.1 / 0.2,0.3,0.4 => 400,402,404 / 0.5,0.25,0.1 / 0.2,0.3,0.4 =>"
            + " commas",
        "Na,site / 1,x / 2,y => Na,site / 1,[x] / 2,[y] => commas",
        "a,a, / 1,2,3 / 4,5,6 => a,a (2),column 3 / 1,2,3 / 4,5,6 => commas",
        "a,b / 1,2 / a,b / 3,4 => a,b / 1,2 / 3,4 => repeat of the header"
      })
  void findsTheHeader(String text, String table, String told) {
    assertRead(text, "", table, told);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '^',
      value = {
        ",a / 0,1.5 / 7,2 => a / 1.5 / 2 => unnamed index",
        ",Unnamed: 0,a / 0,3,1.5 / 1,9,2 => a / 1.5 / 2 => unnamed index",
        "\"a\" \"b\" / \"Fiat 128\" 1 2 / \"Volvo\" 3 4 => a,b / 1,2 / 3,4 => unnamed index",
        ",a / 0.5,1 / 7.5,2 => column 1,a / 0.5,1 / 7.5,2 => commas",
        ",,a,b,, / ,,1,2,, / ,,,,, / ,,3,4,, / ,,,,, => a,b / 1,2 / 3,4 => 4 empty columns",
        "a,b,c,, / 1,2,3,,check / 4,5,6,, / 7,8,9,, => a,b,c / 1,2,3 / 4,5,6 / 7,8,9 => remarks",
        "a,b / x,1 / y,2 / Total,3 => a,b / [x],1 / [y],2 => line 4 of t.csv",
        "a,b / 1,2 / 3,4 / / Sum,6 / Mean,3 => a,b / 1,2 / 3,4 => 2 rows of totals",
        "a,b / 1,2 / 3,4 / 5,1 / 2,2 / 1,7 / 12,16 => a,b / 1,2 / 3,4 / 5,1 / 2,2 / 1,7 => totals",
        "a,b / 1,2 / 2,3 / 3,5 => a,b / 1,2 / 2,3 / 3,5 => 3 rows",
        "a,b / F,1 / Total,1 / F,2 / Total,2 => a,b / [F],1 / [Total],1 / [F],2 / [Total],2 => Kept"
            + " 2 rows",
        "a,b / Good,1 / Average,2 => a,b / [Good],1 / [Average],2 => 2 rows",
        "a,b / 1,2 / 3,4 / / Source: ONS, 2024, p. 3 / * estimate => a,b / 1,2 / 3,4 => 2"
            + " footnotes",
        "a,b,c / x,1,2 / y,3,4 / Source: ONS,, => a,b,c / [x],1,2 / [y],3,4 => 1 footnote",
        "a,b,c / x,1,2 / y,3,4 / z,, => a,b,c / [x],1,2 / [y],3,4 / [z],?,? => 3 rows"
      })
  void setsAsideWhatIsNoData(String text, String table, String told) {
    assertRead(text, "", table, told);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '^',
      value = {
        "a;b / 1.200;3,5 / 950;1 => a,b / 1200,3.5 / 950,1 => decimal comma",
        "a,b / \"1,200\",3.5 / 950,1 => a,b / 1200,3.5 / 950,1 => between thousands",
        "a,b / 1.200,3 / 950,1 => a,b / 1.2,3 / 950,1 => commas",
        "a\tb / 1.200\t3.125 / 2.500\t1.375 => a,b / 1.2,3.125 / 2.5,1.375 => -decimal-mark comma",
        "a;b;c / 1 234,5;1'234.5;1,23,456 / 2;3;4 => a,b,c / 1234.5,1234.5,123456 / 2,3,4 =>"
            + " semicolons",
        "a;b / $1,200;1,5 € / ($3.50);-2 € / $ -;EUR 0 => a,b / 1200,1.5 / -3.5,-2 / 0,0 =>"
            + " currency",
        "a,b / 18.7%,−1.5 / 0,2.5- / 5 %,１２ => a,b / 0.187,-1.5 / 0,-2.5 / 0.05,12 => fractions",
        "a,b / 1e3,-Inf / .5,+2. => a,b / 1000,-Infinity / 0.5,2 => commas",
        "a,b / 1F,1 / 2d,2 / 3F,3 => a,b / [1F],1 / [2d],2 / [3F],3 => commas",
        "a,b / NA,x / 2,NA / #DIV/0!,N/A / -,- / 3,none => a,b / ?,[x] / 2,? / ?,? / ?,? / 3,[none]"
            + " => 'NA' in 2",
        "a,b / 1,EU / 2,NA / 3,US => a,b / 1,[EU] / 2,[NA] / 3,[US] => 'NA' is read as a category",
        "a,b / 1,TRUE / 2,true / 3,False => a,b / 1,[TRUE] / 2,[TRUE] / 3,[False] => letter case",
        "a / 1 / 2 / 3+ / 1 / 2 / 1 / 2 / 1 => a / [1] / [2] / [3+] / [1] / [2] / [1] / [2] / [1]"
            + " => '3+' in line 4",
        "a,b / 2024-02-29,1 / 2024/3/1 1:30 PM,2 => a,b / 2024-02-29,1 / 2024-03-01T13:30:00Z,2 =>"
            + " dates",
        "a / 2024-01-01T01:00:00.25+01:00 / NaT => a / 2024-01-01T00:00:00.250Z / ? => dates",
        "a,b / 03/04/2024,1/2/99 / 13/04/2024,2/1/99 => a,b / 2024-04-03,1999-02-01 /"
            + " 2024-04-13,1999-01-02 => day first",
        "a / 03/04/2024 / 4/13/2024 => a / 2024-03-04 / 2024-04-13 => month first",
        "a;b / 03.04.2024;5-Jan-24 / 3. März 2024;Feb 2, 2024 => a,b / 2024-04-03,2024-01-05 /"
            + " 2024-03-03,2024-02-02 => dates",
        "a,b / 1.2.10,1 / 1.3.11,2 => a,b / [1.2.10],1 / [1.3.11],2 => commas"
      })
  void readsValuesAsTheyAreWritten(String text, String table, String told) {
    assertRead(text, "", table, told);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '^',
      value = {
        "a;b / 1,200;1 => -decimal-mark point => a,b / 1200,1",
        "a;b / 1,200;1 => -decimal-mark comma => a,b / 1.2,1",
        "a / 03/04/2024 => -date-order MDY => a / 2024-03-04",
        "a:b / 1:2 => -separator : => a,b / 1,2",
        "7,9 / 1,2 / 8,3 => -header yes => 7,9 / 1,2 / 8,3",
        "a,b / c,d => -header no => x1,x2 / [a],[b] / [c],[d]",
        "p,q / 1,2 / a,b / 3,4 => -skip 2 => a,b / 3,4",
        "a,b / -999,x / 2,lost => -missing -999,lost => a,b / ?,[x] / 2,?",
        "a,b,c / 01,NA,1 / 2,x,2 => -nominal a,b -ignore c => a,b / [01],[NA] / [2],[x]",
        ",a / x,1 / Total,1 => -keep-all => column 1,a / [x],1 / [Total],1",
        "a,b / 1,\"x / 2,y => -quote none => a,b / 1,[\"x] / 2,[y]"
      })
  void obeysItsSettings(String text, String options, String table) {
    assertRead(text, options, table, "t.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '^',
      value = {
        "a,b / \"1,200\",1 / 950,2 => '1,200' in line 2 .* 1200 with .* 1.2 with .*-decimal-mark",
        "a;b / 1.200;1 / 2.500;2 => '1.200' in line 2 .*-decimal-mark",
        "a\tb / 1.200\t1 / 950\t2 => '1.200' in line 2 .*-decimal-mark",
        "a,b / 03/04/2024,1 / 05/05/2024,2 => '03/04/2024' in line 2 .*-date-order",
        "a / 13/04/2024 / 04/13/2024 => mixes two orders.* line 2 .* line 3",
        "a;b / 1,5;1 / 2.5;2 => mixes two decimal marks",
        "a,b / 18%,1 / 20,2 => mixes units.*'18%'.*'20'",
        "a,b / $1,1 / €2,2 => mixes units",
        "a,b / 1.5,1 / / 2.5,2 / ca. 3,3 / 4.5,4 => 'a' holds numbers.*'ca. 3' in line 5"
            + " .*-missing.*-ignore",
        "a,b / 1.5,1 / 2.5,2 / ####,3 / 4.5,4 => '####' in line 4",
        "a,b / 1,2 / 3,4,5 / 6,7 => Line 3 .* 3 cells where the table has 2",
        "a,b,c / x,1,2 / y,3,4 / z,5 => Line 4 .* 2 cells where the table has 3",
        "id,amount / 1,1,200 / 2,3,400 => Line 2 .* 3 cells where the table has 2",
        "a,b / 1,\"x / 2,y => Line 2 .* never closed",
        "a,b / 1,\"x\"y / 2,z => Line 2 .*-quote none",
        "a,b => has no rows",
        " ,, / ,, => is empty",
        "<html><table> / <tr> => HTML"
      })
  void refusesWithTheCauseAndTheRemedy(String text, String message) {
    assertThatThrownBy(() -> Texts.open(text, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch(message);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, Köln",
    "UTF-16, Köln",
    "UTF-16LE, Köln",
    "UTF-16BE, Köln",
    "X-UTF-32LE-BOM, Köln",
    "windows-1252, L’Aquila à 5 €",
    "windows-1252, Größe",
    "x-MacRoman, Besançon Zürich",
    "IBM850, Zürich Genève",
    "windows-1251, Москва и Нижний Новгород стоят на реках",
    "Shift_JIS, 東京と大阪はにほんの大きな都市です"
  })
  void findsTheEncodingFromALateLine(Charset encoding, String town) {
    String text = "a;town\n" + "1;x\n".repeat(20_000) + ("2;" + town + "\n").repeat(3);
    assertThat(Texts.open(text.getBytes(encoding), "").columns().get(1).levels())
        .containsExactly("x", town);
  }

  @Test
  void aByteThatTheEncodingLacksIsRefused() {
    byte[] bytes = "a,b\n1,x\n2,Köln\n".getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Texts.open(bytes, "-encoding UTF-8"))
        .hasMessageContainingAll("Line 3", "-encoding");
  }

  @Test
  void levelsAreComposedAndTrimmed() {
    assertRead("a,b / 1,Ko\u0308ln / 2,\u00A0Köln\0", "", "a,b / 1,[Köln] / 2,[Köln]", "2 rows");
  }

  @Test
  void readsArffAsDeclared() {
    String arff =
        "% note / @relation r / @attribute 'a b' real / @attribute c {1,NA,'x, y'} / @attribute d"
            + " date yyyyMMddX / @data / 1.200,NA,20240229Z / ?, 'x, y', ? % end / {0 3}";
    assertRead(arff, "", "a b,c,d / 1.2,[NA],2024-02-29 / ?,[x, y],? / 3,[1],1970-01-01", "3 rows");
    assertThatThrownBy(() -> Texts.open(arff + " / 1,1,?,{2}", ""))
        .hasMessageContainingAll("Line 10", "weight");
  }

  @Test
  void refusesPastItsLimits() {
    assertThatThrownBy(() -> Texts.open("a,b / 1,2 / " + "1,".repeat(100_002), ""))
        .hasMessageContainingAll("Line 3", "100000");
    assertThatThrownBy(() -> Texts.open("a,b / 1,2 / 3," + "x".repeat(1 << 21), ""))
        .hasMessageContainingAll("Line 3", "1048576");
    assertThatThrownBy(() -> Texts.open("7".repeat((1 << 24) + 1), ""))
        .hasMessageContaining("16777216");
    assertThatThrownBy(() -> Texts.open(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), ""))
        .hasMessageContaining("save it as xlsx");
  }

  @Test
  void aFileThatChangesBetweenThePassesIsRefused(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "a\n1\n2\n");
    TableReader reader = TableReader.open(Source.of(file), ReadSettings.NONE);
    Files.writeString(file, "a\n1\n");
    assertThatThrownBy(reader::readAll).hasMessageContaining("changed while");
  }
}
