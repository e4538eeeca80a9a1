<?xml version="1.0" encoding="UTF-8"?>
<!--
  Fits a model, fuses its strata if it has any, and reports the result.

  OozieAction leaves out an option whose value is empty. Users' text is read as a variable, never
  from wf:conf, because Oozie escapes only variables for XML.
-->
<workflow-app xmlns="uri:oozie:workflow:1.0" name="modac">
  <parameters>
    <property><name>nameNode</name></property>
    <property><name>resourceManager</name></property>
    <property><name>input</name></property>
    <property><name>formula</name></property>
    <property><name>output</name></property>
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
      <arg>--output=${output}/fit</arg>
      <arg>--overwrite</arg>
      <arg>--options=${empty wf:conf('fitOptions') ? '' : fitOptions}</arg>
    </java>
    <ok to="has-strata"/>
    <error to="fail"/>
  </action>

  <decision name="has-strata">
    <switch>
      <case to="report">${empty trim(wf:conf('strata'))}</case>
      <default to="fuse"/>
    </switch>
  </decision>

  <action name="fuse">
    <java>
      <main-class>org.modac.driver.OozieAction</main-class>
      <arg>fuse</arg>
      <arg>--from=${output}/fit</arg>
      <arg>--output=${output}/fused</arg>
      <arg>--overwrite</arg>
      <arg>--options=${empty wf:conf('fuseOptions') ? '' : fuseOptions}</arg>
    </java>
    <ok to="report"/>
    <error to="fail"/>
  </action>

  <action name="report">
    <java>
      <main-class>org.modac.driver.OozieAction</main-class>
      <arg>report</arg>
      <arg>--from=${output}/${empty trim(wf:conf('strata')) ? 'fit' : 'fused'}</arg>
    </java>
    <ok to="end"/>
    <error to="fail"/>
  </action>

  <kill name="fail">
    <message>${wf:lastErrorNode()} failed: ${wf:errorMessage(wf:lastErrorNode())}</message>
  </kill>

  <end name="end"/>
</workflow-app>
