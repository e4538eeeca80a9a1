package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.ModacException;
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
    return new Reading(table, 1 << 20, List.of(table.field("x", use, table.type("x"))));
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
    assertEquals(List.of("-14.5"), numbers(',', "\uff0d\uff11\uff14\uff0e\uff15").rows);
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
    for (String date : List.of("1.2.24", "5-Jan-20", "31/02/2024")) {
      assertErrors(numbers(',', date, date), 2, "a year of four digits");
    }
    assertErrors(numbers(',', "8:30", "12:15:00"), 2, "a time of day");
    assertEquals(List.of("5%", "10%"), labels(',', "5%", "10%").rows);
  }

  private static void assertStops(String phrase, ThrowingRunnable action) {
    String message = assertThrows(ModacException.class, action).getMessage();
    assertTrue(message, message.contains(phrase));
  }

  @Test
  public void writtenDatesEqualTheirIsoForms() throws IOException {
    Random random = new Random(1);
    for (String form :
        List.of(
            "dd/MM/yyyy",
            "M/d/yyyy",
            "d.M.yyyy",
            "dd-MM-yyyy HH:mm",
            "M/d/yyyy h:mm:ss a",
            "ddMMMyyyy",
            "ddMMMyyyy:HH:mm:ss",
            "d-MMM-yyyy",
            "EEEE, MMMM d, yyyy",
            "MMM d yyyy h:mma",
            "yyyy-MMM-dd",
            "yyyy.MM.dd")) {
      List<LocalDateTime> times =
          random
              .ints(40, -20_000_000, 30_000_000)
              .mapToObj(minutes -> LocalDateTime.of(1970, 1, 1, 0, 0).plusMinutes(minutes))
              .collect(Collectors.toList());
      DateTimeFormatter writer = DateTimeFormatter.ofPattern(form, Locale.US);
      assertEquals(
          form,
          times.stream()
              .map(
                  time ->
                      form.contains(":")
                          ? time.toEpochSecond(ZoneOffset.UTC)
                          : time.toLocalDate().toEpochDay())
              .map(value -> Double.toString(value))
              .collect(Collectors.toList()),
          numbers(',', times.stream().map(writer::format).toArray(String[]::new)).rows);
    }
  }

  @Test
  public void theOrderOfDayAndMonthIsNeverGuessed() throws IOException {
    assertStops(
        "line 3: column 'x' holds '01/02/1970'", () -> numbers(',', "01/01/1970", "01/02/1970"));
    assertStops("--date-order", () -> numbers(',', "13/01/1970", "14/01/1970", "01/13/1970"));
    assertEquals(List.of("0.0", "365.0"), numbers(',', "01/01/1970", "01/01/1971").rows);
    assertEquals(List.of("01/02/1970"), labels(',', "01/02/1970").rows);
    Reading given =
        read(
            Field.Use.NUMBER,
            ',',
            ReadOptions.withDefaults().withDateOrder("mdy"),
            "01/02/1970",
            "13/01/1970");
    assertEquals(List.of("1.0"), given.rows);
    assertErrors(given, 1, "with the month first");
  }

  @Test
  public void aLateDateSettlesTheOrderOrRefutesIt() throws IOException {
    List<String> values = new ArrayList<>(Collections.nCopies(1500, "02/01/1970"));
    values.add("13/01/1970");
    assertEquals("1.0", numbers(',', values.toArray(new String[0])).rows.get(0));
    values.set(0, "01/13/1970");
    assertStops("line 1502", () -> numbers(',', values.toArray(new String[0])));
  }

  @Test
  public void aColumnHasOneUnit() throws IOException {
    assertEquals(
        List.of("5.2", "-1200.0", "-3.0", "-4.0", "7.0", "-2.5"),
        numbers(',', "$5.20", "($1,200.00)", "-$3", "$-4", "7", "(2.5)").rows);
    assertEquals(List.of("1234.5", "-7.0"), numbers(';', "1.234,50 \u20ac", "-7\u00a0\u20ac").rows);
    assertEquals(List.of("5.0", "7.5", "0.0"), numbers(',', "5%", "7.5 %", "0").rows);
    assertErrors(numbers(',', "$5", "$6", "7 \u20ac", "CHF 3", "A$4", "5%"), 4, "is not in $");
    assertErrors(numbers(',', "5%", "6%", "0.07"), 1, "is not in %");
    assertErrors(numbers(',', "0.05", "0.06", "7%"), 1, "a percentage");
    assertErrors(numbers(';', "$1,200", "$5"), 1, "--decimal");
  }

  @Test
  public void anEarlierFitsNotationHolds() throws IOException {
    ReadOptions dollars = ReadOptions.withDefaults().following(null, List.of("X=$"));
    assertErrors(read(Field.Use.NUMBER, ',', dollars, "\u00a35"), 1, "is not in $");
    ReadOptions bare = ReadOptions.withDefaults().following(null, List.of());
    assertErrors(read(Field.Use.NUMBER, ',', bare, "5%"), 1, "a percentage");
    assertEquals(List.of("true"), read(Field.Use.LABEL, ',', bare, "true").rows);
    ReadOptions dayFirst = ReadOptions.withDefaults().following(null, List.of("x=dmy"));
    assertEquals(List.of("1.0"), read(Field.Use.NUMBER, ',', dayFirst, "02/01/1970").rows);
    assertEquals(
        List.of("31.0", "12.0"),
        read(Field.Use.NUMBER, ',', dayFirst, "02/01/1970", "01/13/1970").rows);
  }

  @Test
  public void truthValuesHaveOneSpellingUnlessAmongOtherLabels() throws IOException {
    assertEquals(
        List.of("TRUE", "TRUE", "FALSE", "TRUE"),
        labels(',', "true", "True", "false", "TRUE").rows);
    assertEquals(List.of("true", "false"), labels(',', "true", "false").rows);
    assertEquals(List.of("true", "maybe"), labels(',', "true", "maybe").rows);
  }

  @Test
  public void specialMissingValuesAreMissingOnlyAmongNumbersAndDates() throws IOException {
    String[] scores = {"1", ".A", ".Z", "._", ".b", "2"};
    assertEquals(List.of("1.0", "NaN", "NaN", "NaN", "NaN", "2.0"), numbers(',', scores).rows);
    assertEquals(4, Collections.frequency(labels(',', scores).rows, "<missing>"));
    assertEquals(List.of("0.0", "NaN"), numbers(',', "01JAN1970", ".A").rows);
    assertEquals(List.of(".R", ".c", ".py"), labels(',', ".R", ".c", ".py").rows);
  }
}
