package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.ReadOptions;

/** Numbers, dates and other quantities as people write them. */
public class SpellingTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** Reads the values as the column x of a file, with the type that they give it. */
  private Reading read(Field.Use use, char delimiter, ReadOptions options, String... values)
      throws IOException {
    String text =
        Stream.of(values)
            .map(value -> '"' + value + '"' + delimiter + "a\n")
            .collect(Collectors.joining("", "x" + delimiter + "g\n", ""));
    Table table = Reading.open(options, Reading.write(folder.newFile(), text));
    return new Reading(table, 1 << 20, List.of(new Field("x", use, table.type("x"))));
  }

  private Reading numbers(char delimiter, String... values) throws IOException {
    return read(Field.Use.NUMBER, delimiter, ReadOptions.withDefaults(), values);
  }

  private Reading labels(char delimiter, String... values) throws IOException {
    return read(Field.Use.LABEL, delimiter, ReadOptions.withDefaults(), values);
  }

  private static void assertErrors(Reading reading, int count, String phrase) {
    assertEquals(reading.errors.toString(), count, reading.errors.size());
    reading.errors.forEach(error -> assertTrue(error, error.contains(phrase)));
  }

  @Test
  public void aLateMarkIsReadOnlyWhereItHasOneMeaning() throws IOException {
    List<String> values = new ArrayList<>(Collections.nCopies(300, "7"));
    values.addAll(List.of("1.234", "1,234", "0.125", "6,25", "1.234.567", "1,234.5"));
    for (char delimiter : new char[] {';', '\t'}) {
      Reading reading = numbers(delimiter, values.toArray(new String[0]));
      assertErrors(reading, 2, "--decimal");
      assertEquals(List.of("0.125", "6.25", "1234567.0", "1234.5"), reading.rows.subList(300, 304));
    }
  }

  @Test
  public void theOptionOrOtherValuesSettleTheMark() throws IOException {
    assertErrors(numbers(';', "1,234", "2,500"), 2, "--decimal");
    assertEquals(
        List.of("1234.0", "2.5"),
        read(Field.Use.NUMBER, ';', ReadOptions.withDefaults().withDecimal(","), "1.234", "2,500")
            .rows);
    assertEquals(List.of("1.234", "0.125"), numbers('\t', "1.234", "0.125").rows);
  }

  @Test
  public void typesetNumbersAreRead() throws IOException {
    assertEquals(
        List.of("-1234.5", "1234567.0", "12000.0", "1000.0"),
        numbers(';', "\u22121\u00a0234,5", "1 234 567", "12'000", "1\u202f000").rows);
    assertErrors(numbers(',', "1", "2", "12 34"), 1, "not a finite number");
  }

  @Test
  public void levelsOfNumbersFollowTheStyleOfTheFile() throws IOException {
    assertEquals(
        List.of("1000", "1000", "2.5", "007"), labels(',', "1,000", "1000", "2.5", "007").rows);
    assertEquals(List.of("1000", "1", "1234.5"), labels(';', "1.000", "1", "1.234,5").rows);
    assertErrors(labels(';', "1.000", "1"), 1, "--decimal");
    assertEquals(List.of("1,000", "a", "b"), labels(',', "1,000", "a", "b").rows);
  }

  @Test
  public void datesCountDaysAndTimestampsSeconds() throws IOException {
    assertEquals(
        List.of("18321.0", "-1.0", "18266.0"),
        numbers(',', "2020-02-29", "1969-12-31", "2020/1/5").rows);
    assertEquals(
        List.of("86400.0", "90.25", "0.0", "60.0"),
        numbers(
                ',',
                "1970-01-02",
                "1970-01-01 00:01:30.25",
                "1970-01-01T02:00:00+02:00",
                "1970-01-01T00:01Z")
            .rows);
    assertEquals(List.of("2020-02-29"), labels(',', "2020-02-29").rows);
  }

  @Test
  public void datesAndNumbersDoNotMix() throws IOException {
    assertErrors(numbers(',', "1.5", "2", "2020-05-01"), 1, "a date among numbers");
    assertErrors(
        numbers(',', "2020-05-01", "2020-05-02", "2020-05-03", "43952", "2021-02-29"),
        2,
        "not a valid date");
  }

  @Test
  public void otherQuantitiesAreRefusedByNameHoweverFew() throws IOException {
    for (String date :
        List.of(
            "01/02/2024", "1.2.24", "5-Jan-20", "Jan 5, 2020", "05JAN2020", "1/2/2024 3:04 PM")) {
      assertErrors(numbers(',', date, date), 2, "YYYY-MM-DD");
    }
    assertErrors(numbers(',', "5%", "7.5 %"), 2, "a percentage");
    assertErrors(numbers(',', "$5.20", "($1,200.00)", "7 \u20ac", "CHF 3"), 4, "an amount");
    assertErrors(numbers(',', "8:30", "12:15:00"), 2, "a time of day");
    assertEquals(List.of("5%", "10%"), labels(',', "5%", "10%").rows);
  }
}
