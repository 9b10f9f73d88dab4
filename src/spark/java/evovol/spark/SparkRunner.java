package evovol.spark;

import evovol.execute.Outcome;
import evovol.execute.Outcomes;
import evovol.execute.Runner;
import evovol.execute.SharedFit;
import evovol.market.Panel;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Function2;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Each market, or each panel, is one Spark job. Its rows are broadcast and the outcomes come back
 * to the driver as they end, so executors need no file.
 */
final class SparkRunner implements Runner {
  private static final int CORES_PER_MARKET = 16;
  private static final int FEWEST_MARKETS = 8;

  private final JavaSparkContext spark;
  private final Set<String> kernels = new ConcurrentSkipListSet<>();

  SparkRunner(JavaSparkContext spark) {
    this.spark = spark;
  }

  @Override
  public void run(List<Panel> panels, List<SharedFit> fits, Outcomes outcomes) {
    List<Batch> batches = Batch.of(fits);
    if (batches.isEmpty()) {
      return;
    }
    Function2<Object, Batch.Done, BoxedUnit> receive =
        (index, done) -> {
          kernels.add(done.kernels());
          List<SharedFit> own = batches.get((Integer) index).fits();
          for (int i = 0; i < own.size(); i++) {
            outcomes.add(own.get(i), done.outcomes().get(i).stream().map(Outcome::decode).toList());
          }
          return BoxedUnit.UNIT;
        };
    Broadcast<SharedPanels> shared = spark.broadcast(new SharedPanels(panels));
    try {
      ClassTag<Batch.Done> type = ClassTag.apply(Batch.Done.class);
      spark
          .sc()
          .runJob(
              spark.parallelize(batches, batches.size()).rdd(), new Perform(shared), receive, type);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(
              String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    }
    shared.destroy();
  }

  @Override
  public int marketsAtOnce() {
    return Math.max(FEWEST_MARKETS, spark.defaultParallelism() / CORES_PER_MARKET);
  }

  @Override
  public String kernels() {
    return kernels.isEmpty()
        ? "Spark, with no task left to run"
        : "Spark executors with " + String.join("; ", kernels);
  }

  @Override
  public void close() {
    spark.stop();
  }

  /** What an executor does with a partition, which is one batch. */
  private static final class Perform extends AbstractFunction1<Iterator<Batch>, Batch.Done>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<SharedPanels> shared;

    Perform(Broadcast<SharedPanels> shared) {
      this.shared = shared;
    }

    @Override
    public Batch.Done apply(Iterator<Batch> partition) {
      return partition.next().perform(shared.value().panels());
    }
  }
}
