package org.modac.mapper.internal.pass;

import static org.junit.Assert.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.serializer.JavaSerialization;
import org.apache.hadoop.io.serializer.WritableSerialization;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.junit.Test;
import org.modac.formula.internal.encode.BadRows;
import org.modac.formula.internal.encode.Encoding;
import org.modac.formula.internal.encode.MemoryCatalog;
import org.modac.formula.internal.encode.SurveyReader;
import org.modac.solver.internal.basis.Bases;
import org.modac.solver.internal.basis.Basis;
import org.modac.solver.internal.basis.Survey;
import org.modac.solver.internal.model.Model;
import org.modac.tasks.internal.task.Parcel;

public class SurveyMapperTest {
  private final MemoryCatalog table =
      MemoryCatalog.of("y,x,z,n", "1,1,0,1", "NA,2,0,2", "1,NA,0,1", "1,10,NA,1", "1,99,0,0");
  private final Encoding encoding =
      Encoding.bind(Model.builder().formula("y ~ ns(x, 2) + z").frequency("n").build(), table);

  private Survey map(Survey survey) {
    MapDriver<NullWritable, Survey, NullWritable, BytesWritable> driver =
        MapDriver.newMapDriver(new SurveyMapper());
    driver
        .getConfiguration()
        .setStrings(
            "io.serializations",
            WritableSerialization.class.getName(),
            JavaSerialization.class.getName());
    try {
      SurveyReader.read(
          encoding, table.rows(SurveyReader.fields(encoding)), BadRows.FAIL, survey, read -> {});
      var output = driver.withInput(NullWritable.get(), survey).run();
      assertEquals(1, output.size());
      return Parcel.read(
          new ByteArrayInputStream(output.get(0).getSecond().copyBytes()), Survey.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  public void emitsOneSurveyOfEveryValueAsOftenAsItsFrequency() {
    assertEquals(2, SurveyReader.fields(encoding).size());
    Basis spline = Bases.settle(encoding.design().bases(), this::map).get("ns(x, 2)");
    assertEquals(List.of(2.0), spline.parameters().get(Basis.KNOTS));
    assertEquals(List.of(1.0, 10.0), spline.range());
  }
}
