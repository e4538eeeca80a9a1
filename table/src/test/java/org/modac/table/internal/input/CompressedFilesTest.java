package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.modac.table.internal.input.TypedFilesTest.assertRefused;

import io.airlift.compress.lz4.Lz4HadoopStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.table.internal.compress.Compression;
import org.modac.table.internal.rows.ReadOptions;

public class CompressedFilesTest {
  private static final Set<Compression> KINDS = EnumSet.complementOf(EnumSet.of(Compression.NONE));
  private static final List<String> VALUES =
      new Random(3).ints(300, 0, 1000).mapToObj(x -> x + ".0").collect(Collectors.toList());
  private static final String BODY = String.join(",a\n", VALUES) + ",a\n";
  private static final String TEXT = "x,g\n" + BODY;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static OutputStream writer(Compression kind, OutputStream out)
      throws IOException, CompressorException {
    switch (kind) {
      case GZIP:
        return hadoop(new GzipCodec(), out);
      case BZIP2:
        return hadoop(new BZip2Codec(), out);
      case DEFLATE:
        return hadoop(new DefaultCodec(), out);
      case HADOOP_SNAPPY:
        return hadoop(new SnappyCodec(), out);
      case HADOOP_LZ4:
        return new Lz4HadoopStreams(1024).createOutputStream(out);
      case ZSTANDARD:
        return new CompressorStreamFactory().createCompressorOutputStream("zstd", out);
      case LZ4_FRAMES:
        return new CompressorStreamFactory().createCompressorOutputStream("lz4-framed", out);
      case SNAPPY_FRAMES:
        return new CompressorStreamFactory().createCompressorOutputStream("snappy-framed", out);
      default:
        return new org.tukaani.xz.XZOutputStream(out, new org.tukaani.xz.LZMA2Options(0));
    }
  }

  private static OutputStream hadoop(CompressionCodec codec, OutputStream out) throws IOException {
    Configuration settings = new Configuration(false);
    settings.setInt("io.compression.codec.snappy.buffersize", 1024);
    settings.setInt("bzip2.compress.blocksize", 1);
    ReflectionUtils.setConf(codec, settings);
    return codec.createOutputStream(out);
  }

  private static byte[] compress(Compression kind, String text) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = writer(kind, bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  private Table open(byte[] bytes) throws IOException {
    return Reading.open(ReadOptions.withDefaults(), Reading.write(folder.newFile(), bytes));
  }

  private static List<String> read(Table table) throws IOException {
    Reading reading = new Reading(table, 100, List.of("x"), List.of());
    assertEquals(List.of(), reading.errors);
    return reading.rows;
  }

  @Test
  public void everyKindIsToldByItsContentAndNamed() throws Exception {
    for (Compression kind : KINDS) {
      Table table = open(compress(kind, TEXT));
      assertEquals(kind.name(), VALUES, read(table));
      assertTrue(kind.name(), table.notes().get(0).contains(kind.title() + " compression"));
    }
  }

  @Test
  public void filesJoinedEndToEndAreReadWhole() throws Exception {
    for (Compression kind : KINDS) {
      byte[] first = join(compress(kind, "x,g\n"), compress(kind, ""));
      assertEquals(kind.name(), VALUES, read(open(join(first, compress(kind, BODY)))));
    }
  }

  @Test
  public void partsWithoutRowsAreIgnored() throws Exception {
    for (Compression kind : KINDS) {
      File parts = folder.newFolder();
      Reading.write(new File(parts, "part-0"), compress(kind, ""));
      Reading.write(new File(parts, "part-1"), compress(kind, TEXT));
      assertEquals(kind.name(), VALUES, read(Reading.open(ReadOptions.withDefaults(), parts)));
    }
  }

  /** Two files are joined, so that the cuts also fall into an end mark and a second header. */
  @Test
  public void everyCutFailsUnlessItLeavesWholeFiles() throws Exception {
    for (Compression kind : KINDS) {
      byte[] first = compress(kind, TEXT.substring(0, 300));
      byte[] both = join(first, compress(kind, TEXT.substring(300, 500)));
      // Snappy's header is a whole file without rows.
      int header = kind == Compression.SNAPPY_FRAMES ? 10 : 0;
      for (int length = 1; length < both.length; length++) {
        if (length != header && length != first.length && length != first.length + header) {
          InputStream cut = kind.expand(new ByteArrayInputStream(both, 0, length));
          String place = kind + " cut at " + length + " of " + first.length + " and more";
          IOException failure = assertThrows(place, IOException.class, cut::readAllBytes);
          assertTrue(place, failure.getMessage().contains("cut short"));
        }
      }
    }
  }

  @Test
  public void cutFilesAreRefusedByName() throws Exception {
    Random random = new Random(8);
    for (Compression kind : KINDS) {
      byte[] whole = compress(kind, TEXT);
      for (int trial = 0; trial < 12; trial++) {
        int length =
            trial < 6 ? whole.length - 1 - 2 * trial : 1 + random.nextInt(whole.length - 1);
        assertRefused(folder.getRoot().getName(), () -> read(open(Arrays.copyOf(whole, length))));
      }
    }
  }

  @Test
  public void zerosInPlaceOfTheEndAreRefused() throws Exception {
    byte[] crashed = join(compress(Compression.HADOOP_SNAPPY, TEXT), new byte[4096]);
    assertRefused("damaged", () -> read(open(crashed)));
  }

  @Test
  public void bgzipMustEndInItsEmptyBlock() throws Exception {
    byte[] end =
        "\u001f\u008b\u0008\u0004\0\0\0\0\0\u00ff\u0006\0BC\u0002\0\u001b\0\u0003\0\0\0\0\0\0\0\0\0"
            .getBytes(StandardCharsets.ISO_8859_1);
    byte[] cut = join(end, compress(Compression.GZIP, TEXT));
    assertEquals(VALUES, read(open(join(cut, end))));
    assertRefused("cut short", () -> open(cut));
  }

  @Test
  public void zstandardMayHoldSkippableFrames() throws Exception {
    byte[] skippable = {0x50, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7};
    assertEquals(VALUES, read(open(join(skippable, compress(Compression.ZSTANDARD, TEXT)))));
  }

  @Test
  public void zstandardWithALongWindowIsNotCalledDamaged() {
    byte[] header = {0x28, (byte) 0xb5, 0x2f, (byte) 0xfd, 0, (byte) 0x88, 1, 0, 0};
    assertRefused("--long", () -> open(header));
  }

  @Test
  public void deflateIsToldFromTextThatBeginsLikeIt() throws IOException {
    for (int level = 0; level <= Deflater.BEST_COMPRESSION; level++) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream out = new DeflaterOutputStream(bytes, new Deflater(level))) {
        out.write(TEXT.getBytes(StandardCharsets.UTF_8));
      }
      assertEquals(VALUES, read(open(bytes.toByteArray())));
    }
    assertEquals(VALUES, read(open(TEXT.replace(',', '\u0001').getBytes(StandardCharsets.UTF_8))));
  }

  @Test
  public void wideTextIsNotTakenForHadoopsBlocks() throws IOException {
    assertEquals(VALUES, read(open(TEXT.getBytes(StandardCharsets.UTF_16BE))));
    assertEquals(VALUES, read(open(("\ufeff" + TEXT).getBytes("UTF-32BE"))));
  }

  @Test
  public void aFailureOfTheStoreIsNotCalledDamage() throws Exception {
    IOException failure = new IOException("connection reset");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw failure;
          }
        };
    for (Compression kind : KINDS) {
      InputStream start = new ByteArrayInputStream(compress(kind, TEXT), 0, 50);
      InputStream plain = kind.expand(new SequenceInputStream(start, failing));
      assertSame(failure, assertThrows(IOException.class, plain::readAllBytes));
    }
  }
}
