import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.modac.solver.Dataset;
import org.modac.solver.Estimate;
import org.modac.solver.Fusion;
import org.modac.solver.Regression;

/**
 * Fits four sites apart, combines the fits, and finds the sites that share the effect of a dose.
 */
public final class Sites {
  private static final int ROWS = 2000;

  private Sites() {}

  public static void main(String[] args) {
    Random random = new Random(1);
    Regression linear = Regression.withDefaults().withFamily(Regression.Family.GAUSSIAN);
    Map<String, Regression.Result> fits = new TreeMap<>();
    fits.put("east", linear.fit(draw(random, 1)));
    fits.put("north", linear.fit(draw(random, 3)));
    fits.put("south", linear.fit(draw(random, 3)));
    fits.put("west", linear.fit(draw(random, 1)));

    Regression.Result all = Regression.combine(fits.values());
    Estimate dose = all.coefficient("dose");
    System.out.printf(Locale.ROOT, "%d rows: dose %.1f%n", all.rows(), dose.value());

    Fusion.Result fused = Fusion.withDefaults().withTerms("dose").fuse(fits);
    for (var group : fused.groups("dose")) {
      System.out.printf(
          Locale.ROOT, "%s: dose %.1f%n", group, fused.estimate("dose", group.get(0)));
    }
  }

  private static Dataset draw(Random random, double effect) {
    double[] dose = new double[ROWS];
    String[] sex = new String[ROWS];
    double[] response = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      dose[i] = random.nextGaussian();
      sex[i] = random.nextBoolean() ? "F" : "M";
      response[i] = effect * dose[i] + (sex[i].equals("M") ? 0.5 : 0) + random.nextGaussian() / 2;
    }
    return Dataset.of(response).withNumber("dose", dose).withFactor("sex", sex);
  }
}
