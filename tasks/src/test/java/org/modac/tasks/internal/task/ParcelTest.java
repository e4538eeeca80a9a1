package org.modac.tasks.internal.task;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertThrows;

import java.io.File;
import java.io.IOException;
import java.io.InvalidClassException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ParcelTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private final Configuration conf = new Configuration();

  @Test
  public void carriesCollectionsArraysAndEnums() throws IOException {
    ArrayList<Object> content =
        new ArrayList<>(List.of(RowCounter.BLOCKS, Map.of("é", 1.5), new double[][] {{0.1}}));
    Parcel.send(conf, file(), content);
    assertArrayEquals(content.toArray(), Parcel.receive(conf, List.class).toArray());
  }

  @Test
  public void refusesOtherClasses() throws IOException {
    Parcel.send(conf, file(), new File("a"));
    assertThrows(InvalidClassException.class, () -> Parcel.receive(conf, File.class));
  }

  private Path file() {
    return new Path(folder.getRoot().getPath(), "a b,${user.name}");
  }
}
