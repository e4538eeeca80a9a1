package org.modac.table.internal.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fields that a split is read for, and the label codes that its pieces share. */
public final class Selection {
  /** What becomes of a line of text that holds nothing but delimiters. */
  public enum EmptyRows {
    SKIP,
    KEEP
  }

  public final EmptyRows emptyRows;

  /** Whether the values are only looked at, so that doubts about them are left to the job. */
  public final boolean isSample;

  private final List<Field> fields;
  private final List<Field> labelFields;
  private final List<Map<String, Integer>> codes = new ArrayList<>();
  private final List<List<String>> labels = new ArrayList<>();

  public Selection(List<Field> fields) {
    this(fields, EmptyRows.SKIP);
  }

  public Selection(List<Field> fields, EmptyRows emptyRows) {
    this(fields, emptyRows, false);
  }

  private Selection(List<Field> fields, EmptyRows emptyRows, boolean isSample) {
    this.emptyRows = emptyRows;
    this.isSample = isSample;
    this.fields = List.copyOf(fields);
    labelFields = fields(Field.Use.LABEL);
    for (int field = labelFields.size(); field > 0; field--) {
      codes.add(new HashMap<>());
      labels.add(new ArrayList<>());
    }
  }

  private Selection(Selection whole, int[] numberFields, int[] labelFields, int[] textFields) {
    emptyRows = whole.emptyRows;
    isSample = whole.isSample;
    fields =
        Stream.of(
                IntStream.of(numberFields).mapToObj(whole.fields(Field.Use.NUMBER)::get),
                IntStream.of(labelFields).mapToObj(whole.fields(Field.Use.LABEL)::get),
                IntStream.of(textFields).mapToObj(whole.fields(Field.Use.TEXT)::get))
            .flatMap(part -> part)
            .collect(Collectors.toList());
    this.labelFields = fields(Field.Use.LABEL);
    for (int field : labelFields) {
      codes.add(whole.codes.get(field));
      labels.add(whole.labels.get(field));
    }
  }

  /** Returns a selection whose values are only looked at. */
  public static Selection ofSample(List<Field> fields) {
    return new Selection(fields, EmptyRows.SKIP, true);
  }

  /** Returns some of the fields, which go on sharing their codes with this selection. */
  public Selection only(int[] numberFields, int[] labelFields, int[] textFields) {
    return new Selection(this, numberFields, labelFields, textFields);
  }

  /** Returns the fields of one use. */
  public List<Field> fields(Field.Use use) {
    return fields.stream().filter(field -> field.use() == use).collect(Collectors.toList());
  }

  /** Returns, for each field of one use, the position of its column in a piece's file. */
  public int[] positions(Field.Use use, Piece piece) {
    Header header = new Header(piece);
    return fields.stream()
        .filter(field -> field.use() == use)
        .mapToInt(field -> header.position(field.column()))
        .toArray();
  }

  /** Returns the type of each field of one use. */
  public Catalog.Type[] types(Field.Use use) {
    return fields.stream()
        .filter(field -> field.use() == use)
        .map(Field::type)
        .toArray(Catalog.Type[]::new);
  }

  /** Returns a label's code, giving it the next free one if it is new; or {@link Rows#MISSING}. */
  public int code(int field, String text) {
    Field asked = labelFields.get(field);
    if (asked.type() != Catalog.Type.TEXT && Markers.isSpecial(text)) {
      return Rows.MISSING;
    }
    String label = asked.notation().label(text);
    List<String> known = labels.get(field);
    Integer code = codes.get(field).putIfAbsent(label, known.size());
    if (code != null) {
      return code;
    }
    known.add(label);
    return known.size() - 1;
  }

  /** Returns the label that has a code. */
  public String label(int field, int code) {
    return labels.get(field).get(code);
  }
}
