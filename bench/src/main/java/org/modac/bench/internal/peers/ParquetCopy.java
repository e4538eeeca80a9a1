package org.modac.bench.internal.peers;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/**
 * Copies a CSV file of numbers to Parquet as Spark would: with parquet-java's defaults (row groups
 * of 128 MB, page checksums, dictionaries where they pay), nullable doubles and Snappy.
 */
final class ParquetCopy {
  private ParquetCopy() {}

  static void write(Path csv, Path parquet) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(csv)) {
      Types.MessageTypeBuilder columns = Types.buildMessage();
      for (String name : in.readLine().split(",", -1)) {
        columns.addField(Types.optional(PrimitiveTypeName.DOUBLE).named(name));
      }
      MessageType schema = columns.named("row");
      try (ParquetWriter<Group> out =
          ExampleParquetWriter.builder(new LocalOutputFile(parquet))
              .withType(schema)
              .withCompressionCodec(CompressionCodecName.SNAPPY)
              .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
              .build()) {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          Group row = new SimpleGroup(schema);
          String[] fields = line.split(",", -1);
          for (int field = 0; field < fields.length; field++) {
            row.add(field, Double.parseDouble(fields[field]));
          }
          out.write(row);
        }
      }
    }
  }
}
