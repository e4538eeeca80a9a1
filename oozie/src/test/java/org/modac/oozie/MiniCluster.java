package org.modac.oozie;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;
import org.apache.hadoop.mapreduce.v2.jobhistory.FileNameIndexUtils;
import org.junit.rules.ExternalResource;

/**
 * HDFS and YARN in this JVM, with real containers; a class rule. Containers inherit the test class
 * path, which holds Hadoop and none of the product.
 */
final class MiniCluster extends ExternalResource {
  /** Containers live for seconds, so they start sooner without the optimising compiler. */
  private static final String CONTAINER_OPTIONS =
      "-Xmx400m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";

  private File folder;
  private MiniDFSCluster hdfs;
  private MiniMRYarnCluster yarn;

  @Override
  protected void before() throws IOException {
    folder =
        Files.createTempDirectory(new File("target").getAbsoluteFile().toPath(), "cluster")
            .toFile();
    Configuration conf = settings();
    conf.set("hadoop.tmp.dir", new File(folder, "tmp").getPath());
    hdfs = new MiniDFSCluster.Builder(conf, new File(folder, "hdfs")).build();
    try {
      conf.set("fs.defaultFS", fileSystem().getUri().toString());
      yarn = new MiniMRYarnCluster("modac");
      yarn.init(conf);
      yarn.start();
      try (OutputStream out = Files.newOutputStream(siteFile().toPath())) {
        yarn.getConfig().writeXml(out);
      }
    } catch (IOException | RuntimeException e) {
      after();
      throw e;
    }
  }

  @Override
  protected void after() {
    if (yarn != null) {
      yarn.stop();
    }
    hdfs.shutdown();
    FileUtil.fullyDelete(folder);
  }

  FileSystem fileSystem() throws IOException {
    return hdfs.getFileSystem();
  }

  /** The file that points a client at this cluster, for {@code -conf}. */
  File siteFile() {
    return new File(folder, "site.xml");
  }

  /** The number of map tasks of each job that has ended, as the history server knows them. */
  List<Integer> mapTasksPerJob() throws IOException {
    List<Integer> counts = new ArrayList<>();
    Path history = new Path(yarn.getConfig().get("yarn.app.mapreduce.am.staging-dir"), "history");
    RemoteIterator<LocatedFileStatus> files = fileSystem().listFiles(history, true);
    while (files.hasNext()) {
      String name = files.next().getPath().getName();
      if (name.endsWith(".jhist")) {
        counts.add(FileNameIndexUtils.getIndexInfo(name).getNumMaps());
      }
    }
    return counts;
  }

  private static Configuration settings() {
    Configuration conf = new Configuration();
    for (String server :
        List.of("yarn.resourcemanager", "yarn.nodemanager", "mapreduce.jobhistory")) {
      conf.set(server + ".bind-host", "127.0.0.1");
      conf.set(server + ".hostname", "127.0.0.1");
    }
    conf.set("yarn.nodemanager.admin-env", "JAVA_HOME=" + System.getProperty("java.home"));
    conf.setBoolean("yarn.nodemanager.disk-health-checker.enable", false);
    conf.setInt("yarn.minicluster.yarn.nodemanager.resource.memory-mb", 8192);
    conf.setDouble("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    for (String key :
        List.of(
            "yarn.app.mapreduce.am.command-opts",
            "mapreduce.map.java.opts",
            "mapreduce.reduce.java.opts")) {
      conf.set(key, CONTAINER_OPTIONS);
    }
    for (String key :
        List.of(
            "yarn.resourcemanager.nodemanagers.heartbeat-interval-ms",
            "yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms",
            "mapreduce.client.completion.pollinterval")) {
      conf.setInt(key, 100);
    }
    conf.setInt("mapreduce.task.io.sort.mb", 4);
    conf.setBoolean("mapreduce.map.speculative", false);
    conf.setBoolean("mapreduce.reduce.speculative", false);
    return conf;
  }
}
