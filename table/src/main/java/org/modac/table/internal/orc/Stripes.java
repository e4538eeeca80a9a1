package org.modac.table.internal.orc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.orc.DataReader;
import org.apache.orc.OrcConf;
import org.apache.orc.Reader;
import org.apache.orc.StripeInformation;
import org.apache.orc.impl.DataReaderProperties;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.OrcCodecPool;
import org.apache.orc.impl.ReaderImpl;
import org.apache.orc.impl.RecordReaderUtils;
import org.apache.orc.impl.SchemaEvolution;
import org.apache.orc.impl.StreamName;
import org.apache.orc.impl.TreeReaderFactory;
import org.apache.orc.impl.reader.ReaderEncryption;
import org.apache.orc.impl.reader.StripePlanner;
import org.apache.orc.impl.reader.tree.BatchReader;
import org.apache.orc.impl.reader.tree.TypeReader.ReadPhase;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.modac.table.internal.rows.Piece;

/**
 * Decodes stripes with the library's parts, as its record reader does. That reader cannot be given
 * {@link StrictStream}s.
 */
final class Stripes {
  private final Iterator<StripeInformation> remaining;
  private final boolean[] used;
  private final StripePlanner planner;
  private final BatchReader decoder;
  private long rowsLeft;

  /** Takes, for each type of the schema by its id, whether to read it. */
  Stripes(
      Reader reader,
      FSDataInputStream in,
      Piece piece,
      List<StripeInformation> stripes,
      boolean[] used)
      throws IOException {
    remaining = stripes.iterator();
    this.used = used;
    ReaderEncryption encryption = ((ReaderImpl) reader).getEncryption();
    int longestRead = (Integer) OrcConf.ORC_MAX_DISK_RANGE_CHUNK_LIMIT.getDefaultValue();
    DataReader data =
        RecordReaderUtils.createDefaultDataReader(
            DataReaderProperties.builder()
                .withFileSystem(OrcLayout.onStream(in, piece.path(), piece.fileLength()))
                .withPath(piece.path())
                .withMaxDiskRangeChunkLimit(longestRead)
                .withCompression(
                    InStream.options()
                        .withCodec(OrcCodecPool.getCodec(reader.getCompressionKind()))
                        .withBufferSize(reader.getCompressionSize()))
                .build());
    planner =
        new StripePlanner(
            reader.getSchema(), encryption, data, reader.getWriterVersion(), false, longestRead) {
          @Override
          public InStream getStream(StreamName name) throws IOException {
            InStream stream = super.getStream(name);
            return stream == null ? null : new StrictStream(stream);
          }
        };
    decoder =
        TreeReaderFactory.createRootReader(
            reader.getSchema(),
            new TreeReaderFactory.ReaderContext()
                .setSchemaEvolution(
                    new SchemaEvolution(reader.getSchema(), null, reader.options().include(used)))
                .setFilterCallback(Set.of(), null)
                .fileFormat(reader.getFileVersion())
                .useUTCTimestamp(true)
                .setProlepticGregorian(reader.writerUsedProlepticGregorian(), true)
                .setEncryption(encryption));
  }

  /** Fills a batch with rows of one stripe, and returns their number; 0 after the last. */
  int next(VectorizedRowBatch batch) throws IOException {
    boolean entered = rowsLeft == 0;
    while (rowsLeft == 0) {
      if (!remaining.hasNext()) {
        return 0;
      }
      fetch(remaining.next());
    }
    int rows = (int) Math.min(batch.getMaxSize(), rowsLeft);
    try {
      if (entered) {
        decoder.startStripe(planner, ReadPhase.ALL);
      }
      decoder.setVectorColumnCount(batch.getDataColumnCount());
      decoder.nextBatch(batch, rows, ReadPhase.ALL);
    } catch (IOException e) {
      // The stripe is in memory, so this is no failure of the file system.
      throw new UncheckedIOException(e);
    }
    rowsLeft -= rows;
    return rows;
  }

  private void fetch(StripeInformation stripe) throws IOException {
    rowsLeft = stripe.getNumberOfRows();
    if (rowsLeft > 0) {
      planner.clearStreams();
      planner.parseStripe(stripe, used).readData(null, null, false, ReadPhase.ALL);
    }
  }
}
