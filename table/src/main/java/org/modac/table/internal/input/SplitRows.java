package org.modac.table.internal.input;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** The rows of several pieces, one piece after another. */
final class SplitRows implements Rows {
  private final Configuration configuration;
  private final Iterator<Piece> remaining;
  private final Selection selection;
  private final long totalBytes;
  private Piece piece;
  private Rows current;
  private long bytesDone;
  private long boundaryChecksum;

  SplitRows(Configuration configuration, List<Piece> pieces, List<Field> fields) {
    this(configuration, pieces, new Selection(fields));
  }

  SplitRows(Configuration configuration, List<Piece> pieces, Selection selection) {
    this.configuration = configuration;
    remaining = pieces.iterator();
    this.selection = selection;
    totalBytes = pieces.stream().mapToLong(Piece::length).sum();
  }

  @Override
  public boolean next(double[] numbers, int[] labels) throws IOException {
    try {
      while (current == null || !current.next(numbers, labels)) {
        if (!advance()) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      throw InputFiles.unreadable(piece.name(), e);
    }
  }

  private boolean advance() throws IOException {
    if (current != null) {
      boundaryChecksum += current.boundaryChecksum();
      bytesDone += piece.length();
      close();
    }
    if (!remaining.hasNext()) {
      return false;
    }
    piece = remaining.next();
    current = PartitionRows.open(configuration, piece, selection);
    return true;
  }

  @Override
  public String label(int field, int code) {
    return selection.label(field, code);
  }

  @Override
  public String text(int field) {
    return current == null ? "" : current.text(field);
  }

  @Override
  public BadRowException reject(String problem) {
    return current == null ? new BadRowException(problem) : current.reject(problem);
  }

  @Override
  public float progress() {
    Rows open = current;
    float within = open == null ? 0 : open.progress() * piece.length();
    return Math.min(1, (bytesDone + within) / Math.max(1, totalBytes));
  }

  @Override
  public long boundaryChecksum() {
    return boundaryChecksum;
  }

  @Override
  public void close() throws IOException {
    Rows open = current;
    current = null;
    if (open != null) {
      open.close();
    }
  }
}
