package org.modac.avro.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.SummaryRecord;
import org.modac.solver.ModacException;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** The content of {@code summaries.avro}: a {@link FitRecord}, then the summaries. */
public final class StoredFit {
  public static final String FILE = "summaries.avro";

  /** The version of both {@code summaries.avro} and {@code model.json}. */
  public static final int FORMAT_VERSION = 2;

  /** The options that name a site's files, or columns beyond the model's. They are not written. */
  public static final List<String> LOCAL_OPTIONS =
      List.of("input", "columns", "from", "onto", "request");

  private static final String VERSION_KEY = "modac.format_version";
  private static final Schema SCHEMA =
      Schema.createUnion(FitRecord.getClassSchema(), SummaryRecord.getClassSchema());

  public final FitRecord header;
  public final Summaries summaries;

  public StoredFit(FitRecord header, Summaries summaries) {
    this.header = header;
    this.summaries = summaries;
  }

  /** Writes the file and closes the stream. Origins become means, which give away no single row. */
  public void write(OutputStream out) throws IOException {
    try (DataFileWriter<Object> writer =
        new DataFileWriter<>(new SpecificDatumWriter<>(SCHEMA, model()))) {
      writer.setMeta(VERSION_KEY, FORMAT_VERSION).create(SCHEMA, out);
      Map<String, List<String>> options = new LinkedHashMap<>(header.getOptions());
      options.keySet().removeAll(LOCAL_OPTIONS);
      writer.append(FitRecord.newBuilder(header).setOptions(options).build());
      Map<String, Double> means = summaries.pooled().centres();
      for (Map.Entry<String, Summary> entry : summaries.byKey().entrySet()) {
        entry.getValue().shiftTo(means);
        SummaryRecord record = SummaryRecords.toRecord(entry.getKey(), entry.getValue());
        record.getMargins().remove("fourth_powers");
        writer.append(record);
      }
    }
  }

  /**
   * Reads a file and closes the stream.
   *
   * @param name what to call the file in an error
   * @throws ModacException if it is damaged, of another kind, or from a later release
   */
  public static StoredFit read(InputStream in, String name) {
    try (in;
        DataFileStream<Object> records =
            new DataFileStream<>(in, new SpecificDatumReader<>(SCHEMA, SCHEMA, model()))) {
      if (records.getMeta(VERSION_KEY) == null) {
        throw new IOException("it has no format version");
      }
      if (records.getMetaLong(VERSION_KEY) > FORMAT_VERSION) {
        throw new ModacException(
            name
                + " has format version "
                + records.getMetaLong(VERSION_KEY)
                + ", which is newer than this modac; upgrade modac.");
      }
      FitRecord header = (FitRecord) records.next();
      Summaries summaries = new Summaries();
      while (records.hasNext()) {
        SummaryRecord record = (SummaryRecord) records.next();
        summaries.add(record.getStratum(), SummaryRecords.fromRecord(record));
      }
      // Avro takes a file that ends in the middle of a block for one that ends before it.
      if (summaries.byKey().size() != header.getSummaries()) {
        throw new IOException("it is cut short");
      }
      return new StoredFit(header, summaries);
    } catch (IOException
        | AvroRuntimeException
        | IllegalArgumentException
        | ClassCastException
        | NoSuchElementException e) {
      throw new ModacException(
          name
              + " is not a whole summaries file of modac ("
              + e.getMessage()
              + "); copy it again, or run the fit again.",
          e);
    }
  }

  /** Under {@code hadoop jar} the records' classes are not on the system class path. */
  public static SpecificData model() {
    return new SpecificData(StoredFit.class.getClassLoader());
  }
}
