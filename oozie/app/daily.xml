<?xml version="1.0" encoding="UTF-8"?>
<!--
  One day of coordinator.xml: the fit of this day's input, and total = previousTotal + that input.

  No action reads what it writes, so a rerun counts no day twice. previousTotal is empty on the
  first day only; on any other day a missing total is an error, not a fresh start.
-->
<workflow-app xmlns="uri:oozie:workflow:1.0" name="modac-day">
  <parameters>
    <property><name>nameNode</name></property>
    <property><name>resourceManager</name></property>
    <property><name>input</name></property>
    <property><name>formula</name></property>
    <property><name>day</name></property>
    <property><name>total</name></property>
  </parameters>

  <global>
    <resource-manager>${resourceManager}</resource-manager>
    <name-node>${nameNode}</name-node>
    <!-- Oozie drops a property with no value, which leaves the site's queue in force. -->
    <configuration>
      <property>
        <name>oozie.launcher.queue</name>
        <value>${wf:conf('queueName')}</value>
      </property>
      <property>
        <name>mapreduce.job.queuename</name>
        <value>${wf:conf('queueName')}</value>
      </property>
    </configuration>
  </global>

  <start to="fit"/>

  <action name="fit">
    <java>
      <main-class>org.modac.driver.OozieAction</main-class>
      <arg>fit</arg>
      <arg>--input=${input}</arg>
      <arg>--formula=${formula}</arg>
      <arg>--family=${empty wf:conf('family') ? '' : family}</arg>
      <arg>--strata=${empty wf:conf('strata') ? '' : strata}</arg>
      <arg>--output=${day}</arg>
      <arg>--overwrite</arg>
      <arg>--options=${empty wf:conf('fitOptions') ? '' : fitOptions}</arg>
    </java>
    <ok to="total"/>
    <error to="fail"/>
  </action>

  <action name="total">
    <java>
      <main-class>org.modac.driver.OozieAction</main-class>
      <arg>fit</arg>
      <arg>--onto=${empty wf:conf('previousTotal') ? 'none' : previousTotal}</arg>
      <arg>--input=${input}</arg>
      <arg>--formula=${formula}</arg>
      <arg>--family=${empty wf:conf('family') ? '' : family}</arg>
      <arg>--strata=${empty wf:conf('strata') ? '' : strata}</arg>
      <arg>--output=${total}</arg>
      <arg>--overwrite</arg>
      <arg>--day-options=${empty wf:conf('fitOptions') ? '' : fitOptions}</arg>
      <arg>--options=${empty wf:conf('combineOptions') ? '' : combineOptions}</arg>
    </java>
    <ok to="end"/>
    <error to="fail"/>
  </action>

  <kill name="fail">
    <message>${wf:lastErrorNode()} failed: ${wf:errorMessage(wf:lastErrorNode())}</message>
  </kill>

  <end name="end"/>
</workflow-app>
