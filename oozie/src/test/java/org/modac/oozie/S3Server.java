package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.rules.TemporaryFolder;

/** S3Proxy on loopback with one bucket in memory, and the settings that reach it; a class rule. */
final class S3Server extends TemporaryFolder {
  static final String BUCKET = "s3a://trial";

  private static final String HOST = "127.0.0.1";
  private static final String KEY = "made-up-key";

  private Process server;
  private FileSystem bucket;

  @Override
  protected void before() throws Throwable {
    super.before();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      port = free.getLocalPort();
    }
    String endpoint = "http://" + HOST + ":" + port;
    Files.write(
        newFile("s3proxy.conf").toPath(),
        List.of(
            "s3proxy.endpoint=" + endpoint,
            "s3proxy.authorization=none",
            "s3proxy.ignore-unknown-headers=true",
            "jclouds.provider=transient",
            "jclouds.identity=" + KEY,
            "jclouds.credential=" + KEY));
    server =
        HadoopJar.start(
            getRoot(),
            new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                new File(HadoopJar.ROOT, "oozie/target/s3proxy.jar").getPath(),
                "--properties",
                "s3proxy.conf"));
    try {
      await(port);
      createBucket(endpoint);
      Configuration site = settings(endpoint);
      try (OutputStream out = Files.newOutputStream(siteFile().toPath())) {
        site.writeXml(out);
      }
      Configuration conf = new Configuration();
      conf.addResource(site);
      bucket = FileSystem.get(URI.create(BUCKET), conf);
    } catch (Throwable e) {
      after();
      throw e;
    }
  }

  @Override
  protected void after() {
    server.destroyForcibly();
    super.after();
  }

  FileSystem bucket() {
    return bucket;
  }

  /** The file that points a client at this server, for {@code -conf}. */
  File siteFile() {
    return new File(getRoot(), "site.xml");
  }

  private void await(int port) throws IOException, InterruptedException {
    Instant limit = Instant.now().plusSeconds(120);
    while (true) {
      try {
        new Socket(HOST, port).close();
        return;
      } catch (ConnectException e) {
        assertTrue(
            Files.readString(new File(getRoot(), "stderr").toPath()),
            server.isAlive() && Instant.now().isBefore(limit));
        Thread.sleep(200);
      }
    }
  }

  private static void createBucket(String endpoint) throws IOException {
    HttpURLConnection request =
        (HttpURLConnection)
            URI.create(endpoint + "/" + URI.create(BUCKET).getHost())
                .toURL()
                .openConnection(Proxy.NO_PROXY);
    request.setRequestMethod("PUT");
    assertEquals(HttpURLConnection.HTTP_OK, request.getResponseCode());
  }

  /** With a fixed region and these keys alone, the client looks for no metadata service. */
  private static Configuration settings(String endpoint) {
    Configuration conf = new Configuration(false);
    conf.set("fs.s3a.endpoint", endpoint);
    conf.set("fs.s3a.endpoint.region", "us-east-1");
    conf.setBoolean("fs.s3a.cross.region.access.enabled", false);
    conf.set(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    conf.set("fs.s3a.access.key", KEY);
    conf.set("fs.s3a.secret.key", KEY);
    conf.setBoolean("fs.s3a.path.style.access", true);
    conf.setBoolean("fs.s3a.connection.ssl.enabled", false);
    conf.setInt("fs.s3a.retry.limit", 1);
    conf.setInt("fs.s3a.attempts.maximum", 1);
    return conf;
  }
}
