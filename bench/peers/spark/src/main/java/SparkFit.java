import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.GeneralizedLinearRegression;
import org.apache.spark.ml.regression.GeneralizedLinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Logistic regression of y on all other columns: SparkFit FOLDER HEADER_LINE OUTPUT.csv. */
public final class SparkFit {
  private SparkFit() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.log.level", "ERROR")
            .getOrCreate();
    // Giving the schema saves Spark a pass over the file.
    StructType schema = new StructType();
    for (String name : args[1].split(",", -1)) {
      schema = schema.add(name, DataTypes.DoubleType);
    }
    String[] terms =
        Arrays.stream(schema.fieldNames()).filter(name -> !name.equals("y")).toArray(String[]::new);
    Dataset<Row> rows =
        new VectorAssembler()
            .setInputCols(terms)
            .setOutputCol("features")
            .transform(spark.read().option("header", true).schema(schema).csv(args[0]))
            .select("y", "features")
            .cache();
    GeneralizedLinearRegressionModel model =
        new GeneralizedLinearRegression().setFamily("binomial").setLabelCol("y").fit(rows);
    double[] errors = model.summary().coefficientStandardErrors();
    try (PrintWriter out = new PrintWriter(args[2], StandardCharsets.UTF_8)) {
      out.println("term,estimate,std_error");
      out.println("(Intercept)," + model.intercept() + "," + errors[terms.length]);
      for (int j = 0; j < terms.length; j++) {
        out.println(terms[j] + "," + model.coefficients().apply(j) + "," + errors[j]);
      }
    }
    spark.stop();
  }
}
