package org.modac.driver.internal.pass;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.formula.internal.encode.Encoding;
import org.modac.formula.internal.encode.Subset;
import org.modac.mapper.internal.pass.PassSpec;
import org.modac.mapper.internal.pass.RowCopy;
import org.modac.mapper.internal.pass.RowMapper;
import org.modac.mapper.internal.pass.StrayTexts;
import org.modac.mapper.internal.pass.TableInputFormat;
import org.modac.solver.ModacException;
import org.modac.solver.internal.analysis.RowSource;
import org.modac.solver.internal.basis.Bases;
import org.modac.solver.internal.basis.Basis;
import org.modac.solver.internal.basis.Survey;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.table.internal.input.Table;
import org.modac.table.internal.input.TableSplit;
import org.modac.table.internal.rows.AmbiguousSplitException;
import org.modac.table.internal.rows.Catalog;

/** Runs passes over a table as MapReduce jobs, and makes sure that each sees the same rows. */
public final class TablePasses implements RowSource {
  private final Configuration conf;
  private final JobRunner runner;
  private final Console console;
  private final InputSpec input;
  private final Model request;
  private final InputStamp stamp;
  private Table table;
  private Encoding encoding;
  private Path splits;
  private TallyRecord tally;
  private int count;

  /** The bases once they are settled, and the passes that this took. */
  private Map<String, Basis> bases = Map.of();

  private int surveys;

  /** The rows in binary form, if the first pass left them so. */
  private Passes copy;

  private List<TableSplit> planned;
  private int laterBlockRows = Integer.MAX_VALUE;
  private boolean wantsCopy;
  private boolean hasSettledTypes;

  /** Opens the input and binds the model to its columns. */
  public TablePasses(
      Configuration conf, JobRunner runner, Console console, InputSpec input, Model request)
      throws IOException {
    this.conf = conf;
    this.runner = runner;
    this.console = console;
    this.input = input;
    this.request = request;
    use(
        request.subset().isPresent()
            ? Table.open(conf, input.paths, input.read, Subset.folderTest(request.subset().get()))
            : Table.open(conf, input.paths, input.read));
    if (table.unopened() > 0
        && encoding.design().bases().values().stream().anyMatch(basis -> !basis.isSettled())) {
      // As in R, knots and scales come from all the rows, also those outside the subset.
      use(Table.open(conf, input.paths, input.read));
    }
    stamp = new InputStamp(table.files());
    table.notes().forEach(console::note);
    if (table.unopened() > 0) {
      console.note(
          "Files in folders that --subset rules out, neither opened nor counted: "
              + table.unopened()
              + ".");
    }
  }

  private void use(Table next) throws IOException {
    table = next;
    encoding = Encoding.bind(request, table, bases);
    splits = runner.newPath("splits");
    long splitBytes = input.splitBytes(conf, runner, table, encoding.design().parts().size());
    // A task keeps the label of every subject or matched set in its split.
    splitBytes =
        encoding.hasManyLabels() ? Math.min(splitBytes, runner.taskHeapBytes() / 32) : splitBytes;
    planned = table.splits(splitBytes);
    TableInputFormat.writeSplits(conf, splits, planned);
  }

  @Override
  public Model model() {
    return encoding.model();
  }

  /** Tells whether some file ends in totals, which are not read. */
  public boolean leavesOutTotals() {
    return table.leavesOutTotals();
  }

  /** Returns how the columns that were read write dates, amounts and truth values. */
  public List<String> notations() {
    return table.notations();
  }

  /** Lets the first pass leave a binary copy of the rows for the later ones. */
  @Override
  public void expectMorePasses() {
    wantsCopy = true;
  }

  /**
   * Settles the bases. Then runs the first pass, and again if the rows contradict what the head of
   * the input suggested.
   *
   * @throws ModacException if no row is usable
   */
  @Override
  public Summaries runFirst(PassPlan plan) {
    try {
      if (!encoding.design().bases().isEmpty()) {
        bases = Bases.settle(encoding.design().bases(), this::survey);
        use(table);
      }
      return settleTypes(plan);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Survey survey(Survey questions) {
    try {
      Survey survey =
          checkingBoundaries(() -> runSurvey(questions), filled -> filled.checksum() == 0);
      surveys++;
      return survey;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Survey runSurvey(Survey questions) throws IOException {
    try {
      return SurveyJob.run(runner, jobOverTable("modac bases"), specOf(questions, 1), questions);
    } finally {
      stamp.verify(conf);
    }
  }

  private Summaries settleTypes(PassPlan plan) throws IOException {
    SummaryJob job = runCheckingBoundaries(plan);
    tally = job.tally;
    if (job.summaries.pooled() == null) {
      throw noRows();
    }
    Optional<String> numeric =
        StrayTexts.firstNumericColumn(encoding.factorColumns(), job.summaries.pooled());
    if (numeric.isPresent() && !hasSettledTypes) {
      use(table.withType(numeric.get(), Catalog.Type.NUMBER));
      return settleTypes(plan);
    }
    count++;
    if (job.summaries.strata().isEmpty()) {
      laterBlockRows = Block.rowsForEvaluation(job.summaries.pooled().columns().size());
    }
    return job.summaries;
  }

  /** Takes up an earlier fit, with the bases and column types that it settled. */
  public void resume(Design design) throws IOException {
    bases = design.bases();
    use(table);
    use(SettledTypes.apply(design, encoding, table));
    hasSettledTypes = true;
  }

  private SummaryJob runCheckingBoundaries(PassPlan plan) throws IOException {
    return checkingBoundaries(
        () -> runJob(plan), job -> job.tally == null || job.tally.getBoundaryChecksum() == 0);
  }

  private interface Reading<T> {
    T run() throws IOException;
  }

  private <T> T checkingBoundaries(Reading<T> job, Predicate<T> splitsMet) throws IOException {
    try {
      T result = job.run();
      if (splitsMet.test(result)) {
        return result;
      }
    } catch (AmbiguousSplitException ambiguous) {
      // Reading whole files settles it, and names the row if it is really bad.
    }
    console.note("Quotes make it unclear where rows begin, so each file is read by one task.");
    use(table.unsplit());
    return job.run();
  }

  private ModacException noRows() {
    if (tally == null || tally.getRead() == 0) {
      return new ModacException("The input has no data rows; check --input.");
    }
    if (tally.getExcluded() == tally.getRead()) {
      return new ModacException(
          "None of the " + tally.getRead() + " rows meets --subset; check its values and labels.");
    }
    String example =
        tally.getExamples().isEmpty() ? "" : " The first skipped: " + tally.getExamples().get(0);
    return new ModacException(
        "There are no usable rows: of "
            + (tally.getRead() - tally.getExcluded())
            + (tally.getExcluded() > 0 ? " in the subset, " : ", ")
            + tally.getMissing()
            + " lack a value and "
            + tally.getSkipped()
            + " were skipped; leave out the columns that are empty."
            + example);
  }

  @Override
  public Summaries run(PassPlan plan) {
    try {
      if (copy != null && !plan.fitsBlocks()) {
        Summaries summaries = copy.run(plan);
        stamp.verify(conf);
        return summaries;
      }
      SummaryJob job = tally == null ? runCheckingBoundaries(plan) : runJob(plan);
      tally = tally == null ? job.tally : tally;
      if (!job.tally.equals(tally)) {
        throw InputStamp.changed(
            "pass "
                + (count + 1)
                + " found other rows than the first in "
                + String.join(", ", input.paths));
      }
      count++;
      return job.summaries;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private SummaryJob runJob(PassPlan plan) throws IOException {
    Job job = jobOverTable("modac pass " + (count + 1));
    try {
      int blockRows =
          plan.fitsBlocks() ? input.blockRows : Math.min(input.blockRows, laterBlockRows);
      Path folder = runner.newPath("rows");
      RowCopy target = wantsCopy && count == 0 ? copyIn(folder).orElse(null) : null;
      PassSpec spec = specOf(plan, blockRows).withCopy(target);
      SummaryJob result = SummaryJob.run(runner, job, spec, reducers(), "Pass " + (count + 1));
      if (count == 0) {
        copy = target != null && target.isWhole(conf) ? blockPasses(folder) : null;
      }
      return result;
    } finally {
      // A change explains a failure better than its symptom does, so it takes the failure's place.
      stamp.verify(conf);
    }
  }

  private Optional<RowCopy> copyIn(Path folder) throws IOException {
    return runner.isLocal()
        ? RowCopy.onLocalDisk(conf, folder, table.bytes(), planned.size())
        : RowCopy.ifSmall(conf, folder, table.bytes(), planned.size(), runner.clientBytes());
  }

  private int reducers() {
    return encoding.strata().isPresent() ? SummaryJob.reducersForStrata(planned.size()) : 1;
  }

  private Job jobOverTable(String name) throws IOException {
    Job job = runner.newJob(name);
    TableInputFormat.useSplits(job, splits);
    JobRunner.allowReading(job, table.files());
    return job;
  }

  private PassSpec specOf(Serializable plan, int blockRows) {
    return new PassSpec(encoding, input.badRows, blockRows, runner.taskHeapBytes(), plan);
  }

  @Override
  public Passes sort(SortPlan order) {
    // A shuffle cannot tell whether the splits meet, so a pass must have shown it.
    if (tally == null) {
      run(new IdlePlan());
    }
    try {

      int terms = encoding.design().parts().size();
      PassSpec spec =
          specOf(order, Math.min(input.blockRows, laterBlockRows))
              .withChunkBytes(RowMapper.chunkBytes(tally.getRead(), terms, planned.size()));
      Path sorted;
      try {
        List<ClientSort.Split> readers = new ArrayList<>();
        planned.forEach(
            split -> readers.add(action -> spec.read(runner.configuration(), split, action)));
        Optional<Path> inClient = ClientSort.run(runner, order, readers, table.bytes());
        sorted =
            inClient.isPresent()
                ? inClient.get()
                : SortJob.run(runner, jobOverTable("modac sort"), spec, table.bytes());
      } finally {
        stamp.verify(conf);
      }
      count++;
      return blockPasses(sorted);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class IdlePlan implements PassPlan {
    private static final long serialVersionUID = 1L;

    @Override
    public Summariser start(BiConsumer<String, Summary> sink) {
      return block -> {};
    }
  }

  private Passes blockPasses(Path folder) throws IOException {
    return new BlockPasses(
        runner, folder, plan -> specOf(plan, input.blockRows), reducers(), () -> ++count);
  }

  public Encoding encoding() {
    return encoding;
  }

  public TallyRecord tally() {
    return tally;
  }

  public InputStamp stamp() {
    return stamp;
  }

  /** Returns the number of passes so far. */
  public int count() {
    return surveys + count;
  }
}
