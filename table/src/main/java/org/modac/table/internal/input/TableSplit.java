package org.modac.table.internal.input;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** The pieces that one map task reads, with all that it takes to read them. */
public final class TableSplit extends InputSplit implements Writable {
  private static final String ALLOWED_CLASSES =
      "org.modac.table.internal.**;java.lang.*;java.util.*;java.net.URI;!*";

  private int index;
  private List<Piece> pieces;
  private final List<String> hosts;

  /** Creates a split for Hadoop to fill by {@link #readFields}. */
  public TableSplit() {
    this(0, List.of(), List.of());
  }

  TableSplit(int index, List<Piece> pieces, List<String> hosts) {
    this.index = index;
    this.pieces = List.copyOf(pieces);
    this.hosts = List.copyOf(hosts);
  }

  /** Returns the split's place among those of its table, from 0. */
  public int index() {
    return index;
  }

  /** Opens the split's rows. */
  public Rows open(Configuration configuration, List<Field> fields) throws IOException {
    return new SplitRows(configuration, pieces, fields);
  }

  /** Opens the split's rows, including those in which every field is empty. */
  public Rows openAll(Configuration configuration, List<Field> fields) {
    return new SplitRows(configuration, pieces, new Selection(fields, Selection.EmptyRows.KEEP));
  }

  @Override
  public long getLength() {
    return pieces.stream().mapToLong(Piece::length).sum();
  }

  @Override
  public String[] getLocations() {
    return hosts.toArray(new String[0]);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
      objects.writeObject(pieces.toArray(new Piece[0]));
    }
    out.writeInt(index);
    out.writeInt(bytes.size());
    out.write(bytes.toByteArray());
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    index = in.readInt();
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    try (ObjectInputStream objects = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      objects.setObjectInputFilter(ObjectInputFilter.Config.createFilter(ALLOWED_CLASSES));
      pieces = List.of((Piece[]) objects.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("The split was written by another version of modac.", e);
    }
  }

  @Override
  public String toString() {
    return pieces.stream()
            .limit(1)
            .map(piece -> piece.name() + ":" + piece.start())
            .collect(Collectors.joining())
        + "+"
        + getLength();
  }
}
