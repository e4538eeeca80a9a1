package org.modac.table.internal.input;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.WritableUtils;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.table.internal.rows.Rows;

/** Reads a table as a job would, with each split sent through its serial form. */
final class Reading {
  static final Configuration CONFIGURATION = new Configuration(false);

  static {
    CONFIGURATION.setClass(
        "fs.file.impl", org.apache.hadoop.fs.LocalFileSystem.class, FileSystem.class);
  }

  /** Per row, the numbers and then the labels, joined by '|'. */
  final List<String> rows = new ArrayList<>();

  final List<String> errors = new ArrayList<>();
  long boundaryChecksum;

  Reading(Table table, long splitBytes, List<String> numberColumns, List<String> labelColumns)
      throws IOException {
    this(
        table,
        splitBytes,
        Stream.concat(
                numberColumns.stream().map(column -> new Field(column, Field.Use.NUMBER)),
                labelColumns.stream().map(column -> new Field(column, Field.Use.LABEL)))
            .collect(Collectors.toList()));
  }

  Reading(Table table, long splitBytes, List<Field> fields) throws IOException {
    int numbers = (int) fields.stream().filter(field -> field.use() == Field.Use.NUMBER).count();
    for (TableSplit split : table.splits(splitBytes)) {
      TableSplit copy = new TableSplit();
      copy.readFields(
          new DataInputStream(new ByteArrayInputStream(WritableUtils.toByteArray(split))));
      try (Rows cursor = copy.open(CONFIGURATION, fields)) {
        drain(cursor, new double[numbers], new int[fields.size() - numbers]);
      }
    }
  }

  static Table open(ReadOptions options, File... inputs) throws IOException {
    return Table.open(
        CONFIGURATION, Stream.of(inputs).map(File::toString).collect(Collectors.toList()), options);
  }

  static File write(File file, String text) throws IOException {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  static File write(File file, byte[] bytes) throws IOException {
    Files.createDirectories(file.toPath().getParent());
    return Files.write(file.toPath(), bytes).toFile();
  }

  private void drain(Rows cursor, double[] numbers, int[] labels) throws IOException {
    while (true) {
      try {
        if (!cursor.next(numbers, labels)) {
          break;
        }
        StringJoiner row = new StringJoiner("|");
        for (double number : numbers) {
          row.add(Double.toString(number));
        }
        for (int field = 0; field < labels.length; field++) {
          row.add(labels[field] == Rows.MISSING ? "<missing>" : cursor.label(field, labels[field]));
        }
        rows.add(row.toString());
      } catch (BadRowException e) {
        errors.add(e.getMessage());
      }
    }
    boundaryChecksum += cursor.boundaryChecksum();
  }
}
