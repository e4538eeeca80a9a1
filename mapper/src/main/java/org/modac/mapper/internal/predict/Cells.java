package org.modac.mapper.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Rows of output under their header, cell after cell. A cell is a text, or else a number. */
public final class Cells implements Serializable {
  private static final long serialVersionUID = 1L;

  public final List<String> header;

  private String[] texts = new String[0];
  private double[] numbers = new double[0];
  private int size;

  Cells(List<String> header) {
    this.header = List.copyOf(header);
  }

  /** Empties the cells, and makes room for some rows. */
  void clear(int rows) {
    size = 0;
    if (texts.length < rows * header.size()) {
      texts = new String[rows * header.size()];
      numbers = new double[texts.length];
    } else {
      Arrays.fill(texts, null);
    }
  }

  void add(double number) {
    numbers[size++] = number;
  }

  void add(String text) {
    if (text.isEmpty()) {
      add(Double.NaN);
    } else {
      texts[size++] = text;
    }
  }

  public int size() {
    return size;
  }

  /** Returns null if the cell is a number or empty. */
  public String text(int cell) {
    return texts[cell];
  }

  /** Returns the number of a cell without text; NaN if it is empty. */
  public double number(int cell) {
    return numbers[cell];
  }
}
