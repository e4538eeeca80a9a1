package org.modac.table.internal.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.modac.table.internal.rows.BadNumberException;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** The rows of a file, joined by the values of its partition folders. */
final class PartitionRows implements Rows {
  private final Selection selection;
  private final Rows stored;
  private final int[] numberSlots;
  private final int[] labelSlots;
  private final double[] storedNumbers;
  private final int[] storedLabels;
  private final double[] folderNumbers;
  private final int[] folderLabels;
  private final int[] textSlots;
  private final int[] textPositions;
  private final Piece piece;
  private String problem;
  private boolean filled;

  private PartitionRows(
      Configuration configuration,
      Piece piece,
      Selection selection,
      int[] numberSlots,
      int[] labelSlots)
      throws IOException {
    this.piece = piece;
    this.selection = selection;
    this.numberSlots = numberSlots;
    this.labelSlots = labelSlots;
    storedNumbers = new double[numberSlots.length];
    storedLabels = new int[labelSlots.length];
    folderNumbers = new double[selection.fields(Field.Use.NUMBER).size()];
    folderLabels = new int[selection.fields(Field.Use.LABEL).size()];
    textSlots = storedFields(piece, selection, Field.Use.TEXT);
    textPositions = selection.positions(Field.Use.TEXT, piece);
    stored =
        piece
            .layout()
            .open(configuration, piece, selection.only(numberSlots, labelSlots, textSlots));
  }

  /** Opens a piece, at no cost per row unless a field comes from a folder. */
  static Rows open(Configuration configuration, Piece piece, Selection selection)
      throws IOException {
    int[] numberSlots = storedFields(piece, selection, Field.Use.NUMBER);
    int[] labelSlots = storedFields(piece, selection, Field.Use.LABEL);
    return numberSlots.length == selection.fields(Field.Use.NUMBER).size()
            && labelSlots.length == selection.fields(Field.Use.LABEL).size()
            && storedFields(piece, selection, Field.Use.TEXT).length
                == selection.fields(Field.Use.TEXT).size()
        ? piece.layout().open(configuration, piece, selection)
        : new PartitionRows(configuration, piece, selection, numberSlots, labelSlots);
  }

  private static int[] storedFields(Piece piece, Selection selection, Field.Use use) {
    int[] positions = selection.positions(use, piece);
    int width = piece.layout().columns().size();
    return IntStream.range(0, positions.length).filter(field -> positions[field] < width).toArray();
  }

  @Override
  public boolean next(double[] numbers, int[] labels) throws IOException {
    try {
      if (!stored.next(storedNumbers, storedLabels)) {
        return false;
      }
    } catch (BadNumberException e) {
      join(numbers, labels);
      throw e;
    }
    join(numbers, labels);
    return true;
  }

  private void join(double[] numbers, int[] labels) {
    // Not before the first row: the folder of a file without rows must not become a level.
    if (!filled) {
      fill();
    }
    if (problem != null) {
      throw reject(problem);
    }
    System.arraycopy(folderNumbers, 0, numbers, 0, folderNumbers.length);
    System.arraycopy(folderLabels, 0, labels, 0, folderLabels.length);
    for (int field = 0; field < numberSlots.length; field++) {
      numbers[numberSlots[field]] = storedNumbers[field];
    }
    for (int field = 0; field < labelSlots.length; field++) {
      labels[labelSlots[field]] = storedLabels[field];
    }
  }

  private void fill() {
    filled = true;
    Markers markers = piece.partition().markers;
    int[] positions = selection.positions(Field.Use.NUMBER, piece);
    for (int index = 0; index < positions.length; index++) {
      Field field = selection.fields(Field.Use.NUMBER).get(index);
      Optional<String> value = piece.folderValue(positions[index]);
      if (value.isPresent()) {
        folderNumbers[index] = markers.number(value.get(), field);
        if (Double.isInfinite(folderNumbers[index])) {
          problem = Markers.describeBadValue(field, value.get());
        }
      }
    }
    positions = selection.positions(Field.Use.LABEL, piece);
    for (int index = 0; index < positions.length; index++) {
      Optional<String> value = piece.folderValue(positions[index]);
      if (value.isPresent()) {
        folderLabels[index] = markers.code(selection, index, value.get());
      }
    }
  }

  @Override
  public String label(int field, int code) {
    return selection.label(field, code);
  }

  @Override
  public String text(int field) {
    return piece
        .folderValue(textPositions[field])
        .orElseGet(() -> stored.text(Arrays.binarySearch(textSlots, field)));
  }

  @Override
  public BadRowException reject(String problem) {
    return stored.reject(problem);
  }

  @Override
  public float progress() {
    return stored.progress();
  }

  @Override
  public long boundaryChecksum() {
    return stored.boundaryChecksum();
  }

  @Override
  public void close() throws IOException {
    stored.close();
  }
}
