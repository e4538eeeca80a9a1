package org.modac.oozie;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.minikdc.MiniKdc;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.rules.TemporaryFolder;

/** A Kerberos KDC on loopback, to which this JVM logs in as the servers; a class rule. */
final class Kdc extends TemporaryFolder {
  private static final String REALM = "@EXAMPLE.COM";
  private static final String USER = System.getProperty("user.name");
  private static final String SERVER = USER + "/localhost";
  private static final String WEB = "HTTP/localhost";

  /** The settings of a cluster in this realm, once the KDC runs. */
  final Map<String, String> site = new HashMap<>();

  /** The settings by which Oozie logs in as the other servers do. */
  final Map<String, String> oozieSite = new HashMap<>();

  private MiniKdc kdc;

  @Override
  protected void before() throws Throwable {
    super.before();
    Properties settings = MiniKdc.createConf();
    settings.setProperty(MiniKdc.KDC_BIND_ADDRESS, "127.0.0.1");
    kdc = new MiniKdc(settings, newFolder());
    kdc.start();
    kdc.createPrincipal(keytab(), USER, SERVER, WEB);
    describeSite();
    Configuration conf = new Configuration();
    site.forEach(conf::set);
    UserGroupInformation.setConfiguration(conf);
    UserGroupInformation.loginUserFromKeytab(SERVER + REALM, keytab().getPath());
  }

  @Override
  protected void after() {
    kdc.stop();
    super.after();
  }

  /** Gives a client's JVM the user's key. */
  ProcessBuilder logIn(ProcessBuilder java) {
    java.command().add(1, realmOption());
    java.environment().put("KRB5PRINCIPAL", USER + REALM);
    java.environment().put("KRB5KEYTAB", keytab().getPath());
    return java;
  }

  private void describeSite() {
    site.put("hadoop.security.authentication", "kerberos");
    site.put("hadoop.security.auth_to_local", "RULE:[1:$1]\nRULE:[2:$1]");
    for (String server : List.of("dfs.namenode", "dfs.datanode")) {
      site.put(server + ".kerberos.principal", SERVER + REALM);
      site.put(server + ".keytab.file", keytab().getPath());
    }
    for (String server :
        List.of("yarn.resourcemanager", "yarn.nodemanager", "mapreduce.jobhistory")) {
      site.put(server + ".principal", SERVER + REALM);
      site.put(server + ".keytab", keytab().getPath());
    }
    site.put("dfs.web.authentication.kerberos.principal", WEB + REALM);
    site.put("dfs.block.access.token.enable", "true");
    // A DataNode would otherwise need a privileged port, or certificates.
    site.put("ignore.secure.ports.for.testing", "true");
    for (String key :
        List.of(
            "yarn.app.mapreduce.am.admin-command-opts",
            "mapreduce.admin.map.child.java.opts",
            "mapreduce.admin.reduce.child.java.opts")) {
      site.put(key, realmOption());
    }
    // Every NameNode that starts resets the rule of this JVM by which Oozie may act for the user.
    site.put("hadoop.proxyuser." + USER + ".hosts", "*");
    site.put("hadoop.proxyuser." + USER + ".users", USER);
    String accessor = "oozie.service.HadoopAccessorService.";
    oozieSite.put(accessor + "kerberos.enabled", "true");
    oozieSite.put(accessor + "kerberos.principal", SERVER + REALM);
    oozieSite.put(accessor + "keytab.file", keytab().getPath());
  }

  String realmOption() {
    return "-Djava.security.krb5.conf=" + kdc.getKrb5conf();
  }

  private File keytab() {
    return new File(getRoot(), "all.keytab");
  }
}
