package org.modac.table.internal.orc;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.orc.Reader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Records;
import org.modac.table.internal.typed.Vector;

/** The rows of the stripes whose middle lies in a piece. Only columns with a vector are fetched. */
final class OrcRecords implements Records {
  private static final long MILLIS_PER_DAY = TimeUnit.DAYS.toMillis(1);
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;

  private final Piece piece;
  private final Vector[] vectors;
  private final List<TypeDescription> types;
  private final VectorizedRowBatch batch;
  private final Stripes stripes;
  private int rows;
  private long rowsBefore;
  private long rowsInPiece;
  private long rowsDone;

  OrcRecords(FSDataInputStream in, Piece piece, Vector[] vectors, int batchRows)
      throws IOException {
    Reader reader = OrcLayout.reader(in, piece.path(), piece.fileLength());
    this.piece = piece;
    this.vectors = vectors;
    TypeDescription schema = reader.getSchema();
    types = schema.getChildren();
    List<StripeInformation> own = new ArrayList<>();
    long rowsInFile = 0;
    for (StripeInformation stripe : reader.getStripes()) {
      long middle = stripe.getOffset() + stripe.getLength() / 2;
      if (stripe.getOffset() < 0 || stripe.getLength() < 0 || middle >= piece.fileLength()) {
        throw new IllegalStateException("The stripe lies outside the file.");
      }
      if (stripe.getNumberOfRows() < 0) {
        throw new IllegalStateException("The stripe's count of rows is negative.");
      }
      rowsInFile += stripe.getNumberOfRows();
      if (middle < piece.start()) {
        rowsBefore += stripe.getNumberOfRows();
      } else if (middle < piece.end()) {
        own.add(stripe);
        rowsInPiece += stripe.getNumberOfRows();
      }
    }
    if (rowsInFile != reader.getNumberOfRows()) {
      throw new IllegalStateException("The stripes do not hold the file's rows.");
    }
    boolean[] used = new boolean[schema.getMaximumId() + 1];
    used[schema.getId()] = true;
    for (int column = 0; column < vectors.length; column++) {
      used[types.get(column).getId()] = vectors[column] != null;
    }
    batch = schema.createRowBatch(TypeDescription.RowBatchVersion.USE_DECIMAL64, batchRows);
    stripes = new Stripes(reader, in, piece, own, used);
  }

  @Override
  public int next() throws IOException {
    try {
      rows = stripes.next(batch);
    } catch (IOException e) {
      throw OrcLayout.explain(e);
    }
    for (int column = 0; column < vectors.length; column++) {
      if (vectors[column] != null) {
        copy(batch.cols[column], types.get(column), vectors[column]);
      }
    }
    rowsDone += rows;
    return rows;
  }

  private void copy(ColumnVector source, TypeDescription type, Vector target) {
    // A repeating vector holds only its first row.
    int step = source.isRepeating ? 0 : 1;
    if (source.noNulls || source.isRepeating) {
      Arrays.fill(target.missing, !source.noNulls && source.isNull[0]);
    } else {
      System.arraycopy(source.isNull, 0, target.missing, 0, rows);
    }
    if (source instanceof LongColumnVector) {
      copyLongs(((LongColumnVector) source).vector, step, target);
    } else if (source instanceof DoubleColumnVector) {
      copyDoubles(((DoubleColumnVector) source).vector, step, target);
    } else if (source instanceof BytesColumnVector) {
      copyStrings((BytesColumnVector) source, step, target);
    } else {
      for (int row = 0; row < rows; row++) {
        if (!target.missing[row]) {
          copyBytes(source, row * step, type, target, row);
        }
      }
    }
  }

  private void copyLongs(long[] values, int step, Vector target) {
    if (step == 0) {
      Arrays.fill(target.bits, values[0]);
    } else {
      System.arraycopy(values, 0, target.bits, 0, rows);
    }
  }

  private void copyDoubles(double[] values, int step, Vector target) {
    for (int row = 0; row < rows; row++) {
      target.setReal(row, values[row * step]);
    }
  }

  private void copyStrings(BytesColumnVector strings, int step, Vector target) {
    for (int row = 0, at = 0; row < rows; row++, at += step) {
      if (!target.missing[row]) {
        target.setBytes(row, strings.vector[at], strings.start[at], strings.length[at]);
      }
    }
  }

  private static void copyBytes(
      ColumnVector source, int at, TypeDescription type, Vector target, int row) {
    if (source instanceof DecimalColumnVector) {
      DecimalColumnVector decimals = (DecimalColumnVector) source;
      target.setBytes(
          row, decimals.vector[at].getHiveDecimal().bigIntegerBytesScaled(type.getScale()));
    } else {
      TimestampColumnVector times = (TimestampColumnVector) source;
      target.setBytes(row, asInt96(times.time[at], times.nanos[at]));
    }
  }

  /** Nanoseconds in a long would end in 2262, before the usual "no end yet" of 9999-12-31. */
  private static byte[] asInt96(long time, int nanosOfSecond) {
    // Before 1970, Arrow writes a negative fraction, which counts back from the second after.
    long millis = time - TimeUnit.NANOSECONDS.toMillis(Math.min(0, nanosOfSecond));
    long secondOfDay = TimeUnit.MILLISECONDS.toSeconds(Math.floorMod(millis, MILLIS_PER_DAY));
    return ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(TimeUnit.SECONDS.toNanos(secondOfDay) + nanosOfSecond)
        .putInt(Math.toIntExact(Math.floorDiv(millis, MILLIS_PER_DAY) + JULIAN_DAY_OF_1970))
        .array();
  }

  @Override
  public String position(int row) {
    return "row " + (rowsBefore + rowsDone - rows + row + 1);
  }

  @Override
  public long offset() {
    return piece.start() + (long) (piece.length() * (rowsDone / (double) Math.max(1, rowsInPiece)));
  }

  /** Returns 0: all readers take the stripes from one footer, so their boundaries agree. */
  @Override
  public long boundaryChecksum() {
    return 0;
  }
}
