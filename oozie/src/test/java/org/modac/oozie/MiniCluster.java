package org.modac.oozie;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.Cluster;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;
import org.junit.rules.ExternalResource;

/**
 * HDFS and YARN in this JVM, with real containers; a class rule. Containers inherit the test class
 * path, which holds Hadoop and none of the product.
 */
final class MiniCluster extends ExternalResource {
  /** Containers live for seconds, so they start sooner without the optimising compiler. */
  private static final String CONTAINER_OPTIONS =
      "-Xmx400m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";

  private final int dataNodes;
  private final Map<String, String> site;
  private File folder;
  private MiniDFSCluster hdfs;
  private MiniDFSCluster secondHdfs;
  private MiniMRYarnCluster yarn;
  private Cluster client;

  MiniCluster() {
    this(1, Map.of());
  }

  MiniCluster(int dataNodes, Map<String, String> site) {
    this.dataNodes = dataNodes;
    this.site = site;
  }

  @Override
  protected void before() throws IOException {
    folder =
        Files.createTempDirectory(new File("target").getAbsoluteFile().toPath(), "cluster")
            .toFile();
    Configuration conf = settings();
    site.forEach(conf::set);
    conf.set("hadoop.tmp.dir", new File(folder, "tmp").getPath());
    hdfs =
        new MiniDFSCluster.Builder(conf, new File(folder, "hdfs")).numDataNodes(dataNodes).build();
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
    if (secondHdfs != null) {
      secondHdfs.shutdown();
    }
    hdfs.shutdown();
    client = null;
    FileUtil.fullyDelete(folder);
  }

  FileSystem fileSystem() throws IOException {
    return hdfs.getFileSystem();
  }

  /** Another HDFS with the same settings, which starts on first use. */
  FileSystem secondFileSystem() throws IOException {
    if (secondHdfs == null) {
      Configuration conf = settings();
      site.forEach(conf::set);
      secondHdfs = new MiniDFSCluster.Builder(conf, new File(folder, "second")).build();
    }
    return secondHdfs.getFileSystem();
  }

  /** The file that points a client at this cluster, for {@code -conf}. */
  File siteFile() {
    return new File(folder, "site.xml");
  }

  /** The jobs so far, in the order of their submission. */
  List<JobStatus> jobs() throws IOException, InterruptedException {
    if (client == null) {
      client = new Cluster(yarn.getConfig());
    }
    return Stream.of(client.getAllJobStatuses())
        .sorted(Comparator.comparing(JobStatus::getJobID))
        .collect(Collectors.toList());
  }

  /** One of the {@link #jobs}, with its counters and attempts. */
  Job job(JobStatus status) throws IOException, InterruptedException {
    return client.getJob(status.getJobID());
  }

  /** The configuration with which one of the {@link #jobs} ran, once it has ended. */
  Configuration settingsOf(JobStatus status) throws IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try (InputStream in = fileSystem().open(new Path(job(status).getJobFile()))) {
        Configuration conf = new Configuration(false);
        conf.addResource(new ByteArrayInputStream(in.readAllBytes()));
        return conf;
      } catch (FileNotFoundException e) {
        // The history server is moving the file.
        if (attempt == 50) {
          throw e;
        }
        Thread.sleep(200);
      }
    }
  }

  /** Stops a DataNode without telling the NameNode. Closing the result brings it back. */
  Closeable loseDataNode() {
    MiniDFSCluster.DataNodeProperties node = hdfs.stopDataNode(0);
    return () -> {
      hdfs.restartDataNode(node, true);
      hdfs.waitActive();
    };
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
