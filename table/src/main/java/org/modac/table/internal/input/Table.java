package org.modac.table.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.ColumnTypes;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Finding;
import org.modac.table.internal.rows.Header;
import org.modac.table.internal.rows.Notation;
import org.modac.table.internal.rows.Partition;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.table.internal.rows.Rows;

/** The input of a job: its files, its columns and their types, and its splits. */
public final class Table implements Catalog {
  private enum Cutting {
    CUT,
    WHOLE
  }

  private final Configuration configuration;
  private final List<FileStatus> files;
  private final List<Piece> pieces;
  private final Header header;
  private final Sampler sampler;
  private final Map<String, Type> types;
  private final Map<String, List<String>> typeNotes;
  private final Notations notations;

  /** The values of folder columns, from the folders that were not opened too. */
  private final Map<String, Map<String, Long>> folderSamples;

  private final Cutting cutting;
  private final List<String> listingNotes;
  private int unopened;

  private Table(
      Configuration configuration,
      List<FileStatus> files,
      List<Piece> pieces,
      List<String> listingNotes,
      ReadOptions options) {
    this.listingNotes = listingNotes;
    this.configuration = configuration;
    this.files = List.copyOf(files);
    this.pieces = List.copyOf(pieces);
    header = new Header(pieces.get(0));
    sampler = new Sampler(configuration, this.pieces);
    types = new HashMap<>();
    typeNotes = new LinkedHashMap<>();
    folderSamples = new HashMap<>();
    notations = new Notations(new WrittenValues(), options);
    cutting = Cutting.CUT;
  }

  private Table(Table other, Cutting cutting) {
    configuration = other.configuration;
    listingNotes = other.listingNotes;
    files = other.files;
    pieces = other.pieces;
    header = other.header;
    sampler = other.sampler;
    types = new HashMap<>(other.types);
    typeNotes = new LinkedHashMap<>(other.typeNotes);
    notations = other.notations;
    folderSamples = other.folderSamples;
    unopened = other.unopened;
    this.cutting = cutting;
  }

  /**
   * Lists the inputs (files, folders or globs) and inspects the head of each file.
   *
   * @throws ModacException if an input is absent or unreadable, or all files are empty
   */
  public static Table open(Configuration configuration, List<String> inputs, ReadOptions options)
      throws IOException {
    InputFiles listing = InputFiles.list(configuration, inputs);
    return inspect(configuration, listing, options, listing.files());
  }

  /**
   * Opens the files whose partition folders pass a test, and no others.
   *
   * @param mayBeNeeded is given a file's folders as a table of one row
   */
  public static Table open(
      Configuration configuration,
      List<String> inputs,
      ReadOptions options,
      Predicate<Catalog> mayBeNeeded)
      throws IOException {
    Formats formats = new Formats(options);
    InputFiles listing = InputFiles.list(configuration, inputs);
    List<FileStatus> all = listing.files();
    Map<String, Map<String, Long>> samples = FolderColumns.samples(all, formats.markers);
    Map<String, Type> types = new HashMap<>();
    samples.forEach((name, sample) -> types.put(name, ColumnTypes.of(sample)));
    Notations notations = new Notations(samples::get, options);
    Map<Map<String, String>, Boolean> verdicts = new HashMap<>();
    List<FileStatus> kept = new ArrayList<>();
    for (FileStatus file : all) {
      if (verdicts.computeIfAbsent(
          Partition.folders(file.getPath()),
          folders -> mayBeNeeded.test(new FolderRow(folders, types, notations, formats.markers)))) {
        kept.add(file);
      }
    }
    if (kept.isEmpty() || kept.size() == all.size()) {
      return inspect(configuration, listing, options, all);
    }
    Table table = inspect(configuration, listing, options, kept);
    if (!new FolderColumns(table.pieces).notes().isEmpty()) {
      // The files have a column of a folder's name, and their values are the ones that count.
      return inspect(configuration, listing, options, all);
    }
    table.pieces.get(0).partition().names().forEach(name -> table.types.put(name, types.get(name)));
    table.folderSamples.putAll(samples);
    table.unopened = all.size() - kept.size();
    return table;
  }

  private static Table inspect(
      Configuration configuration,
      InputFiles listing,
      ReadOptions options,
      List<FileStatus> listed) {
    Formats formats = new Formats(options);
    List<FileStatus> files = new ArrayList<>();
    List<Piece> pieces = new ArrayList<>();
    for (FileStatus file : listed) {
      try {
        formats
            .inspect(configuration, file)
            .ifPresent(
                layout -> {
                  files.add(file);
                  pieces.add(new Piece(file, layout, formats.markers));
                });
      } catch (IOException e) {
        throw InputFiles.unreadable(Piece.name(file.getPath()), e);
      }
    }
    if (files.isEmpty()) {
      throw new ModacException(
          "The input "
              + listing.name()
              + " has no data rows, only empty, hidden or marker files; check --input.");
    }
    return new Table(configuration, files, pieces, listing.notes(), options);
  }

  /** Returns a line on what was detected, and warnings on the columns whose type was asked for. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    String detected =
        Stream.concat(
                pieces.stream()
                    .map(Piece::layout)
                    .distinct()
                    .flatMap(layout -> layout.remarks().stream()),
                new FolderColumns(pieces)
                    .varying().stream().map(name -> "column " + name + " from folder names"))
            .distinct()
            .collect(Collectors.joining(", "));
    if (!detected.isEmpty()) {
      notes.add("Detected in the input: " + detected + ".");
    }
    notes.addAll(listingNotes);
    notes.addAll(Finding.notes(pieces));
    notes.addAll(new FolderColumns(pieces).notes());
    typeNotes.values().forEach(notes::addAll);
    notes.addAll(notations.notes());
    return notes;
  }

  /** Returns the notations of the fields asked for so far, for {@link ReadOptions#following}. */
  public List<String> notations() {
    return notations.stored();
  }

  /** Tells whether some file ends in totals, which are not read. */
  public boolean leavesOutTotals() {
    return pieces.stream().anyMatch(piece -> piece.layout().count(Finding.TOTALS) > 0);
  }

  /** Returns the number of files that were left out for their partition folders. */
  public int unopened() {
    return unopened;
  }

  /** Returns the stored size of all files. */
  public long bytes() {
    return files.stream().mapToLong(FileStatus::getLen).sum();
  }

  /** Returns the files that are read, in order. */
  public List<FileStatus> files() {
    return files;
  }

  /** Returns splits of at most {@code maxBytes}, but for larger files that cannot be cut. */
  public List<TableSplit> splits(long maxBytes) throws IOException {
    SplitPlan plan = new SplitPlan(configuration, maxBytes);
    for (int file = 0; file < files.size(); file++) {
      Piece piece = pieces.get(file);
      if (cutting == Cutting.CUT && piece.layout().isSplittable()) {
        plan.addCut(files.get(file), piece);
      } else {
        plan.add(files.get(file), piece);
      }
    }
    return plan.finish();
  }

  /** Returns the same table with files that are never cut. */
  public Table unsplit() {
    return new Table(this, Cutting.WHOLE);
  }

  /** Returns the same table with one column's type settled. */
  public Table withType(String column, Type type) {
    Table table = new Table(this, cutting);
    table.types.put(resolve(column), type);
    table.typeNotes.remove(resolve(column));
    return table;
  }

  @Override
  public List<String> columns() {
    return Stream.concat(header.readable(), new FolderColumns(pieces).varying().stream())
        .collect(Collectors.toList());
  }

  @Override
  public String resolve(String name) {
    return header.name(header.position(name));
  }

  @Override
  public Type type(String column) {
    return types.computeIfAbsent(resolve(column), this::inferType);
  }

  @Override
  public List<String> labels(String column, int enough) {
    Notation notation = field(column, Field.Use.LABEL, type(column)).notation();
    return sampler.labels(resolve(column), notation, enough);
  }

  @Override
  public Field field(String column, Field.Use use, Type type) {
    return notations.field(resolve(column), use, type);
  }

  @Override
  public Rows rows(List<Field> fields) {
    return new SplitRows(configuration, pieces, fields);
  }

  private Optional<Type> declaredType(String column) {
    int position = header.position(column);
    return header.isFolder(position)
        ? Optional.empty()
        : pieces.get(0).layout().declaredType(position);
  }

  private boolean isFolder(String column) {
    return header.isFolder(header.position(column));
  }

  private Map<String, Long> sample(String column) {
    return isFolder(column)
        ? folderSamples.computeIfAbsent(column, new FolderColumns(pieces)::sample)
        : sampler.sample(column);
  }

  private Type inferType(String column) {
    Optional<Type> declared = declaredType(column);
    Map<String, Long> sample = declared.isPresent() ? Map.of() : sample(column);
    Type type = declared.orElseGet(() -> ColumnTypes.of(sample));
    List<String> notes = new ArrayList<>();
    ColumnTypes.note(column, type, sample.keySet()).ifPresent(notes::add);
    (isFolder(column)
            ? new FolderColumns(pieces).noteOnMissing(column)
            : ColumnTypes.noteOnMissing(column, type, sample))
        .ifPresent(notes::add);
    typeNotes.put(column, notes);
    return type;
  }

  /** The values from which notations are told. Stored numbers and dates have none. */
  private final class WrittenValues implements Notations.Values {
    @Override
    public Map<String, Long> sample(String column) {
      if (declaredType(column).filter(type -> type != Type.TEXT).isPresent()) {
        return Map.of();
      }
      Map<String, Long> sample = Table.this.sample(column);
      return isFolder(column) ? FolderColumns.unweighted(sample) : sample;
    }

    @Override
    public Map<String, Long> moreDates(String column) {
      return isFolder(column) ? Map.of() : sampler.moreDates(column);
    }
  }
}
