<?xml version="1.0" encoding="UTF-8"?>
<!--
  Runs daily.xml for each day, once the day's partition and the total of the day before exist.
  The formula and the options go from the job's properties straight to the workflow.
-->
<coordinator-app xmlns="uri:oozie:coordinator:0.5" name="modac-daily"
    frequency="${coord:days(1)}" start="${start}" end="${end}" timezone="UTC">
  <parameters>
    <property><name>nameNode</name></property>
    <property><name>resourceManager</name></property>
    <property><name>application</name></property>
    <property><name>firstDay</name></property>
    <property><name>start</name></property>
    <property><name>end</name></property>
    <property><name>partitionPrefix</name></property>
    <property><name>formula</name></property>
    <property><name>output</name></property>
  </parameters>

  <!-- Every later total needs this day, so a late partition never times out. -->
  <controls>
    <timeout>-1</timeout>
    <concurrency>1</concurrency>
    <execution>FIFO</execution>
  </controls>

  <datasets>
    <dataset name="partitions" frequency="${coord:days(1)}" initial-instance="${firstDay}" timezone="UTC">
      <uri-template>${partitionPrefix}${YEAR}-${MONTH}-${DAY}</uri-template>
    </dataset>
    <dataset name="days" frequency="${coord:days(1)}" initial-instance="${firstDay}" timezone="UTC">
      <uri-template>${output}/days/${YEAR}-${MONTH}-${DAY}</uri-template>
    </dataset>
    <dataset name="totals" frequency="${coord:days(1)}" initial-instance="${firstDay}" timezone="UTC">
      <uri-template>${output}/totals/${YEAR}-${MONTH}-${DAY}</uri-template>
    </dataset>
  </datasets>

  <input-events>
    <data-in name="input" dataset="partitions">
      <instance>${coord:current(0)}</instance>
    </data-in>
    <!-- On the first day this precedes the initial instance, and resolves to nothing. -->
    <data-in name="previousTotal" dataset="totals">
      <instance>${coord:current(-1)}</instance>
    </data-in>
  </input-events>

  <!-- A rerun first deletes these, so that no later day builds on a total about to be replaced. -->
  <output-events>
    <data-out name="day" dataset="days">
      <instance>${coord:current(0)}</instance>
    </data-out>
    <data-out name="total" dataset="totals">
      <instance>${coord:current(0)}</instance>
    </data-out>
  </output-events>

  <action>
    <workflow>
      <app-path>${application}/daily.xml</app-path>
      <configuration>
        <property>
          <name>input</name>
          <value>${coord:dataIn('input')}</value>
        </property>
        <property>
          <name>previousTotal</name>
          <value>${coord:dataIn('previousTotal')}</value>
        </property>
        <property>
          <name>day</name>
          <value>${coord:dataOut('day')}</value>
        </property>
        <property>
          <name>total</name>
          <value>${coord:dataOut('total')}</value>
        </property>
      </configuration>
    </workflow>
  </action>
</coordinator-app>
