package org.modac.oozie;

import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.security.authorize.ProxyUsers;
import org.apache.hadoop.util.JarFinder;
import org.apache.oozie.LocalOozieClient;
import org.apache.oozie.LocalOozieClientCoord;
import org.apache.oozie.action.hadoop.LauncherAM;
import org.apache.oozie.client.OozieClient;
import org.apache.oozie.service.ConfigurationService;
import org.apache.oozie.service.CoordinatorEngineService;
import org.apache.oozie.service.DagEngineService;
import org.apache.oozie.service.Services;
import org.apache.oozie.servlet.CallbackServlet;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.junit.rules.ExternalResource;

/** The Oozie engine in this JVM, with the built application archive uploaded; a class rule. */
final class OozieServer extends ExternalResource {
  private static final String USER = System.getProperty("user.name");
  private static final int JAVA = Runtime.version().feature();

  private final MiniCluster cluster;
  private final Map<String, String> settings;
  private File home;
  private Configuration site;
  private Server callbacks;
  private Services services;

  OozieServer(MiniCluster cluster) {
    this(cluster, Map.of());
  }

  OozieServer(MiniCluster cluster, Map<String, String> settings) {
    this.cluster = cluster;
    this.settings = settings;
  }

  @Override
  protected void before() throws Exception {
    assumeTrue("Oozie's launcher needs the security manager, which Java 24 dropped", JAVA < 24);
    home = new File(cluster.siteFile().getParentFile(), "oozie");
    site = hadoopSettings();
    write(site, "conf/hadoop-conf/core-site.xml");
    write(new Configuration(false), "conf/action-conf/default.xml");
    allowImpersonation();
    upload();
    // LocalOozie would do the rest, but its callback server listens on all addresses.
    callbacks = new Server(new InetSocketAddress("127.0.0.1", 0));
    new ServletContextHandler(callbacks, "/").addServlet(CallbackServlet.class, "/callback");
    write(oozieSettings(), "conf/oozie-site.xml");
    System.setProperty(Services.OOZIE_HOME_DIR, home.getPath());
    System.setProperty("oozie.data.dir", new File(home, "data").getPath());
    System.setProperty("oozie.log.dir", new File(home, "logs").getPath());
    System.setProperty("derby.stream.error.file", new File(home, "derby.log").getPath());
    services = new Services();
    services.init();
    callbacks.start();
    ConfigurationService.set(
        "oozie.service.CallbackService.base.url",
        callbacks.getURI().resolve("/callback").toString());
  }

  @Override
  protected void after() {
    services.destroy();
    try {
      callbacks.stop();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  OozieClient workflows() {
    return new LocalOozieClient(services.get(DagEngineService.class).getDagEngine(USER));
  }

  OozieClient coordinators() {
    return new LocalOozieClientCoord(
        services.get(CoordinatorEngineService.class).getCoordinatorEngine(USER));
  }

  Configuration site() {
    return site;
  }

  /** One of the archive's examples, pointed at this cluster and resolved as the server does. */
  Properties example(String name) throws IOException {
    Properties example = new Properties();
    try (Reader in = Files.newBufferedReader(new File(home, "modac-oozie/" + name).toPath())) {
      example.load(in);
    }
    Configuration job = new Configuration(false);
    example.stringPropertyNames().forEach(key -> job.set(key, example.getProperty(key)));
    job.set(OozieClient.USER_NAME, USER);
    job.set("nameNode", site.get("fs.defaultFS"));
    job.set("resourceManager", site.get("yarn.resourcemanager.address"));
    job.forEach(entry -> example.setProperty(entry.getKey(), job.get(entry.getKey())));
    return example;
  }

  private void upload() throws IOException {
    FileSystem hdfs = cluster.fileSystem();
    FileUtil.unTar(new File("target/modac-oozie.tar.gz"), home);
    hdfs.copyFromLocalFile(
        new Path(new File(home, "modac-oozie").toURI()), new Path("modac-oozie"));
    hdfs.copyFromLocalFile(
        new Path(JarFinder.getJar(LauncherAM.class)),
        new Path("share/lib/lib_20260101000000/oozie/launcher.jar"));
  }

  /** Oozie reaches Hadoop as a proxy of the job's user, even when that is its own user. */
  private static void allowImpersonation() throws IOException {
    Configuration conf = new Configuration(false);
    String prefix = "hadoop.proxyuser." + UserGroupInformation.getLoginUser().getShortUserName();
    conf.set(prefix + ".hosts", "*");
    conf.set(prefix + ".users", USER);
    ProxyUsers.refreshSuperUserGroupsConfiguration(conf);
  }

  private Configuration hadoopSettings() {
    Configuration conf = new Configuration(false);
    conf.addResource(new Path(cluster.siteFile().toURI()));
    conf.set(
        "yarn.application.classpath",
        System.getProperty("java.class.path").replace(File.pathSeparatorChar, ','));
    conf.set(
        "oozie.launcher.javaopts",
        conf.get("mapreduce.map.java.opts") + (JAVA >= 18 ? " -Djava.security.manager=allow" : ""));
    conf.setBoolean("mapreduce.job.ubertask.enable", true);
    return conf;
  }

  private Configuration oozieSettings() {
    Configuration conf = new Configuration(false);
    conf.set("oozie.service.JPAService.jdbc.url", "jdbc:derby:memory:oozie;create=true");
    conf.setBoolean("oozie.service.JPAService.create.db.schema", true);
    conf.setInt("oozie.service.ActionCheckerService.action.check.interval", 5);
    conf.setInt("oozie.service.ActionCheckerService.action.check.delay", 5);
    conf.setInt("oozie.service.coord.input.check.requeue.interval", 500);
    conf.setInt("oozie.command.default.requeue.delay", 500);
    conf.setInt("oozie.launcher.default.memory.mb", 1024);
    conf.set("oozie.credentials.credentialclasses", "test=" + TokenWitness.Issuer.class.getName());
    settings.forEach(conf::set);
    return conf;
  }

  private void write(Configuration conf, String name) throws IOException {
    File file = new File(home, name);
    Files.createDirectories(file.getParentFile().toPath());
    try (OutputStream out = Files.newOutputStream(file.toPath())) {
      conf.writeXml(out);
    }
  }
}
