package org.modac.formula.internal.encode;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.modac.solver.internal.basis.Survey;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Rows;

/**
 * Gives a survey the arguments of the bases. As in R, a value counts whether or not its row is
 * fitted: the subset, the weights and the gaps in other variables play no part.
 */
public final class SurveyReader {
  private static final int PROGRESS_INTERVAL = 4096;

  private SurveyReader() {}

  /** Returns the fields for which the rows must be opened. */
  public static List<Field> fields(Encoding encoding) {
    return encoding.surveyInputs().fields;
  }

  /**
   * Reads all the rows. A value that is not finite, or a frequency that is no count, is passed over
   * here and reported by the fit.
   *
   * @param progress told now and then how many rows have been read
   */
  public static void read(
      Encoding encoding, Rows rows, BadRows policy, Survey survey, LongConsumer progress)
      throws IOException {
    CurrentRow row = new CurrentRow(encoding.surveyInputs(), rows);
    Survey.Sample[] samples = survey.samples().toArray(new Survey.Sample[0]);
    DoubleSupplier[] arguments =
        survey.samples().stream()
            .map(sample -> Arithmetic.compile(encoding.basisArgument(sample.label), row))
            .toArray(DoubleSupplier[]::new);
    int frequency = encoding.frequency().map(row::numberField).orElse(-1);
    for (long read = 1; ; read++) {
      try {
        if (!row.advance()) {
          break;
        }
        double times = frequency < 0 ? 1 : row.numbers[frequency];
        if (times > 0 && times == (double) (long) times) {
          for (int i = 0; i < samples.length; i++) {
            samples[i].add(arguments[i].getAsDouble(), times);
          }
        }
      } catch (BadRowException e) {
        if (policy == BadRows.FAIL) {
          throw e;
        }
      }
      if (read % PROGRESS_INTERVAL == 0) {
        progress.accept(read);
      }
    }
    survey.addChecksum(rows.boundaryChecksum());
  }
}
