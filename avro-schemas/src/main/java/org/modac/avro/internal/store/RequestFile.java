package org.modac.avro.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.modac.avro.internal.convert.RoundRecords;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.RequestRecord;
import org.modac.solver.ModacException;
import org.modac.solver.internal.rounds.Request;

/** The content of {@code request.json}: a model, and what each site is to summarise under it. */
public final class RequestFile {
  public static final String FILE = "request.json";

  private static final String ABOUT =
      "A request to each site listed under round. Run: modac fit --request THIS_FILE"
          + " --input YOUR_ROWS --output FOLDER, and send back FOLDER/summaries.avro. That"
          + " file will hold your own fit of the model under options and, for each question,"
          + " sums over your rows at the question's coefficients: counts, means, the score"
          + " and the information matrix.";

  public final Request request;
  private final RequestRecord record;

  private RequestFile(RequestRecord record) {
    this.record = record;
    request = RoundRecords.fromRecord(record.getRound());
  }

  /** Returns the request under the model of a fit, with the given options. */
  public static RequestFile of(FitRecord fit, Map<String, List<String>> options, Request request) {
    return new RequestFile(
        new RequestRecord(
            ABOUT,
            StoredFit.FORMAT_VERSION,
            new TreeMap<>(options),
            fit.getResponse(),
            fit.getResponseLevels(),
            new TreeMap<>(fit.getColumnTypes()),
            fit.getIntercept(),
            fit.getTerms(),
            fit.getRandom(),
            new TreeMap<>(fit.getBases()),
            RoundRecords.toRecord(request)));
  }

  /** Returns the header of a fit that has the request's model, and nothing else. */
  public FitRecord model() {
    FitRecord fit = new FitRecord();
    fit.setOptions(record.getOptions());
    fit.setResponse(record.getResponse());
    fit.setResponseLevels(record.getResponseLevels());
    fit.setColumnTypes(record.getColumnTypes());
    fit.setIntercept(record.getIntercept());
    fit.setTerms(record.getTerms());
    fit.setRandom(record.getRandom());
    fit.setBases(record.getBases());
    return fit;
  }

  /** Writes the file and closes the stream. */
  public void write(OutputStream out) throws IOException {
    try (out) {
      Encoder json = EncoderFactory.get().jsonEncoder(record.getSchema(), out, true);
      new SpecificDatumWriter<RequestRecord>(record.getSchema(), StoredFit.model())
          .write(record, json);
      json.flush();
    }
  }

  /**
   * Reads a file and closes the stream.
   *
   * @param name what to call the file in an error
   * @throws ModacException if it is damaged, of another kind, or from a later release
   */
  public static RequestFile read(InputStream in, String name) {
    Schema schema = RequestRecord.getClassSchema();
    try (in) {
      RequestRecord record =
          new SpecificDatumReader<RequestRecord>(schema, schema, StoredFit.model())
              .read(null, DecoderFactory.get().jsonDecoder(schema, in));
      if (record.getFormatVersion() > StoredFit.FORMAT_VERSION) {
        throw new ModacException(name + " is from a newer modac than this; upgrade modac.");
      }
      return new RequestFile(record);
    } catch (IOException | AvroRuntimeException | IllegalArgumentException e) {
      throw new ModacException(
          name
              + " is not a whole request of this modac ("
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + "); give --request the "
              + FILE
              + " that combine wrote, unchanged.",
          e);
    }
  }
}
