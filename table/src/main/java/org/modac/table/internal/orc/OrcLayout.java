package org.modac.table.internal.orc;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.orc.FileFormatException;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.TypeDescription;
import org.apache.orc.protobuf.InvalidProtocolBufferException;
import org.apache.orc.util.StreamWrapperFileSystem;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Column;
import org.modac.table.internal.typed.Column.Kind;
import org.modac.table.internal.typed.Records;
import org.modac.table.internal.typed.TypedLayout;
import org.modac.table.internal.typed.Vector;

/** The columns of an ORC file: the fields of its top-level structure. */
public final class OrcLayout extends TypedLayout {
  private static final long serialVersionUID = 1L;
  private static final String FORMAT = "ORC";
  private static final List<String> TRANSACTIONAL =
      List.of("operation", "originalTransaction", "bucket", "rowId", "currentTransaction", "row");

  private OrcLayout(List<Column> columns, Markers markers) throws IOException {
    super(FORMAT, columns, markers);
  }

  /**
   * Reads a file's footer. Returns nothing for the file without columns that Hive writes for an
   * empty bucket.
   *
   * @param givenNames replace the names if those are only Hive's _col0, _col1 and so on
   */
  public static Optional<Layout> read(
      FSDataInputStream in, FileStatus file, Markers markers, List<String> givenNames)
      throws IOException {
    try {
      Reader reader = reader(in, file.getPath(), file.getLen());
      TypeDescription schema = reader.getSchema();
      boolean isTable = schema.getCategory() == TypeDescription.Category.STRUCT;
      List<String> names = isTable ? names(file, schema.getFieldNames(), givenNames) : List.of();
      if (names.isEmpty() && reader.getNumberOfRows() == 0) {
        return Optional.empty();
      }
      // Without its key, an encrypted column would be read as nulls or as masked values.
      List<Integer> encrypted =
          Stream.of(reader.getEncryptionVariants())
              .map(variant -> variant.getRoot().getId())
              .collect(Collectors.toList());
      List<Column> columns = new ArrayList<>();
      for (int field = 0; field < names.size(); field++) {
        TypeDescription type = schema.getChildren().get(field);
        columns.add(
            encrypted.contains(type.getId()) || encrypted.contains(schema.getId())
                ? Column.unreadable(names.get(field), "encrypted values")
                : column(names.get(field), type));
      }
      return Optional.of(new OrcLayout(columns, markers));
    } catch (ModacException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
  }

  private static List<String> names(FileStatus file, List<String> stored, List<String> given) {
    if (stored.equals(TRANSACTIONAL)) {
      throw new ModacException(
          Piece.name(file.getPath())
              + " holds the changes to a transactional Hive table; export the table's current"
              + " rows to a plain folder.");
    }
    if (given.isEmpty() || stored.isEmpty() || !areNumbered(stored)) {
      return stored;
    }
    if (given.size() != stored.size()) {
      throw new ModacException(
          Piece.name(file.getPath())
              + " has "
              + stored.size()
              + " columns, but --columns names "
              + given.size()
              + "; list all but the partition columns.");
    }
    return given;
  }

  private static boolean areNumbered(List<String> names) {
    return IntStream.range(0, names.size()).allMatch(at -> names.get(at).equals("_col" + at));
  }

  @Override
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>(super.remarks());
    if (areNumbered(columns())) {
      remarks.add(columns().size() + " columns without names (--columns can give them)");
    }
    return remarks;
  }

  /**
   * Opens the library's reader on a stream, which stays the caller's to close. It gets none of the
   * site's settings, since some of them would pass over damaged data.
   */
  static Reader reader(FSDataInputStream in, Path path, long length) throws IOException {
    return OrcFile.createReader(
        path,
        OrcFile.readerOptions(new Configuration(false))
            .filesystem(onStream(in, path, length))
            .maxLength(length));
  }

  /** Returns a file system whose only file is an open stream. */
  static FileSystem onStream(FSDataInputStream in, Path path, long length) {
    return new StreamWrapperFileSystem(in, path, length, new Configuration(false));
  }

  /** Tells damage from a failure of the file system. The library wraps both in its own. */
  static IOException explain(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (!(cause instanceof IOException)
          || cause instanceof EOFException
          || cause instanceof FileFormatException
          || cause instanceof InvalidProtocolBufferException) {
        return damaged(FORMAT, failure);
      }
    }
    return (IOException) failure;
  }

  private static Column column(String name, TypeDescription type) {
    switch (type.getCategory()) {
      case BOOLEAN:
        return Column.of(name, Kind.BOOLEAN);
      case BYTE:
      case SHORT:
      case INT:
      case LONG:
        return Column.of(name, Kind.DECIMAL);
      case DECIMAL:
        return Column.scaled(name, Kind.DECIMAL, type.getScale());
      case FLOAT:
        return Column.of(name, Kind.FLOAT);
      case DOUBLE:
        return Column.of(name, Kind.DOUBLE);
      case DATE:
        return Column.of(name, Kind.DATE);
      case TIMESTAMP:
      case TIMESTAMP_INSTANT:
        return Column.of(name, Kind.TIMESTAMP);
      case STRING:
      case CHAR:
      case VARCHAR:
      case BINARY:
        return Column.of(name, Kind.STRING);
      case UNION:
        return Column.unreadable(name, "a union of several types");
      default:
        return Column.unreadable(name, "nested values");
    }
  }

  @Override
  protected Records records(FSDataInputStream in, Piece piece, Vector[] vectors, int batchRows)
      throws IOException {
    try {
      return new OrcRecords(in, piece, vectors, batchRows);
    } catch (IOException e) {
      throw explain(e);
    }
  }
}
