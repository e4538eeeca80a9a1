package org.modac.driver.internal.stored;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.solver.ModacException;

/** Reads from {@code model.json} the options that {@code summaries.avro} leaves at the site. */
public final class LocalOptions {
  private LocalOptions() {}

  /** Returns a fit's header with the options that say where its rows are, if they are at hand. */
  public static FitRecord restore(Configuration conf, SavedFit fit) throws IOException {
    Path place = new Path(fit.name);
    FileSystem files = place.getFileSystem(conf);
    boolean isFolder = files.getFileStatus(place).isDirectory();
    Path file = new Path(isFolder ? place : files.makeQualified(place).getParent(), "model.json");
    if (fit.option("input").isPresent()
        || !(isFolder || place.getName().equals(StoredFit.FILE))
        || !files.exists(file)) {
      return fit.header;
    }
    JsonNode written;
    try (InputStream in = files.open(file)) {
      written = new ObjectMapper().readTree(in).path("options");
    } catch (JsonProcessingException e) {
      throw new ModacException(
          file + " is damaged; restore it, or remove it to fuse from the summaries alone.", e);
    }
    Map<String, List<String>> options = new LinkedHashMap<>(fit.header.getOptions());
    for (String name : StoredFit.LOCAL_OPTIONS) {
      JsonNode value = written.path(name);
      List<String> values = new ArrayList<>();
      (value.isTextual() ? List.of(value) : value).forEach(item -> values.add(item.asText()));
      if (!values.isEmpty()) {
        options.put(name, values);
      }
    }
    return FitRecord.newBuilder(fit.header).setOptions(options).build();
  }
}
