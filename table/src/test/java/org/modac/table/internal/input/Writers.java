package org.modac.table.internal.input;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes files with Avro's and Parquet's own writers and codecs, in small blocks and pages. */
public final class Writers {
  private Writers() {}

  /** Writes the five copies of one table that the tests of later modules read, into a folder. */
  public static void main(String[] args) throws IOException {
    Random random = new Random(5);
    List<List<Object>> rows = new ArrayList<>();
    StringBuilder csv = new StringBuilder("y,x,dose,arm,smoker,day,cost\n");
    for (int row = 0; row < 120; row++) {
      float x = random.nextInt(1000) / 100f;
      double y = Math.rint(100 * (x + random.nextGaussian())) / 100;
      float dose = random.nextBoolean() ? 2f : 0.1f;
      String arm = row % 17 == 3 ? null : random.nextBoolean() ? "a" : "b";
      boolean smoker = random.nextBoolean();
      int day = 19_000 + random.nextInt(400);
      int cents = random.nextInt(100_000);
      byte[] cost = java.math.BigInteger.valueOf(cents).toByteArray();
      rows.add(Arrays.asList(y, x, dose, arm, smoker, day, ByteBuffer.wrap(cost)));
      csv.append(
              String.join(
                  ",",
                  "" + y,
                  "" + x,
                  "" + dose,
                  Objects.toString(arm, ""),
                  smoker ? "TRUE" : "FALSE",
                  "" + java.time.LocalDate.ofEpochDay(day),
                  "" + BigDecimal.valueOf(cents, 2)))
          .append('\n');
    }
    Reading.write(new File(args[0], "table.csv"), csv.toString());
    for (String codec : List.of("snappy", "zstandard")) {
      avro(
          new File(args[0], codec + ".avro"),
          codec,
          rows,
          "y='double'",
          "x='float'",
          "dose='float'",
          "arm=['null','string']",
          "smoker='boolean'",
          "day={'type':'int','logicalType':'date'}",
          "cost={'type':'bytes','logicalType':'decimal','precision':9,'scale':2}");
      parquet(
          new File(args[0], codec + ".parquet"),
          codec.equals("snappy") ? "SNAPPY" : "ZSTD",
          rows,
          "required double y; required float x; required float dose; optional binary arm (STRING);"
              + " required boolean smoker; required int32 day (DATE); required binary cost"
              + " (DECIMAL(9,2));",
          writer -> writer.withRowGroupRowCountLimit(60).withPageRowCountLimit(60));
    }
  }

  /** Each field is {@code name=schema}, with single quotes for double ones. */
  static File avro(File file, String codec, List<List<Object>> rows, String... fields)
      throws IOException {
    String list =
        Stream.of(fields)
            .map(field -> field.replaceFirst("(\\w+)=(.*)", "{'name':'$1','type':$2}"))
            .collect(Collectors.joining(","));
    Schema schema =
        new Schema.Parser()
            .parse(("{'type':'record','name':'Row','fields':[" + list + "]}").replace('\'', '"'));
    Files.createDirectories(file.toPath().getParent());
    try (DataFileWriter<GenericRecord> writer =
        new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      writer.setCodec(CodecFactory.fromString(codec)).setSyncInterval(300).create(schema, file);
      for (List<Object> row : rows) {
        GenericRecord record = new GenericData.Record(schema);
        for (int field = 0; field < row.size(); field++) {
          Schema type = schema.getFields().get(field).schema();
          Object value = row.get(field);
          record.put(
              field,
              type.getType() == Schema.Type.ENUM
                  ? new GenericData.EnumSymbol(type, value)
                  : type.getType() == Schema.Type.FIXED
                      ? new GenericData.Fixed(type, ((ByteBuffer) value).array())
                      : value);
        }
        writer.append(record);
      }
    }
    return file;
  }

  static File parquet(File file, String codec, List<List<Object>> rows, String fields)
      throws IOException {
    return parquet(file, codec, rows, fields, UnaryOperator.identity());
  }

  static File parquet(
      File file,
      String codec,
      List<List<Object>> rows,
      String fields,
      UnaryOperator<ExampleParquetWriter.Builder> settings)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message row {" + fields + "}");
    Files.createDirectories(file.toPath().getParent());
    try (ParquetWriter<Group> writer =
        settings
            .apply(
                ExampleParquetWriter.builder(new LocalOutputFile(file.toPath()))
                    .withConf(new Configuration(false))
                    .withType(schema)
                    .withCompressionCodec(CompressionCodecName.valueOf(codec))
                    .withRowGroupRowCountLimit(45)
                    .withPageRowCountLimit(16)
                    .withMinRowCountForPageSizeCheck(4))
            .build()) {
      for (List<Object> row : rows) {
        Group group = new SimpleGroup(schema);
        for (int field = 0; field < row.size(); field++) {
          add(group, field, row.get(field));
        }
        writer.write(group);
      }
    }
    return file;
  }

  private static void add(Group group, int field, Object value) {
    if (value instanceof Double) {
      group.add(field, (Double) value);
    } else if (value instanceof Float) {
      group.add(field, (Float) value);
    } else if (value instanceof Integer) {
      group.add(field, (Integer) value);
    } else if (value instanceof Long) {
      group.add(field, (Long) value);
    } else if (value instanceof Boolean) {
      group.add(field, (Boolean) value);
    } else if (value instanceof String) {
      group.add(field, (String) value);
    } else if (value instanceof ByteBuffer) {
      group.add(field, Binary.fromConstantByteArray(((ByteBuffer) value).array()));
    } else if (value instanceof List) {
      ((List<?>) value).forEach(item -> add(group.addGroup(field), 0, item));
    }
  }
}
