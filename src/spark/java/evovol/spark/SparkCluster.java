package evovol.spark;

import evovol.error.BadInputException;
import evovol.execute.Cluster;
import evovol.execute.Runner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark driver, keeping what spark-submit or the user has set, but for two settings. */
public final class SparkCluster implements Cluster {
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String LOG_SETTINGS = "log4j2.configurationFile";

  @Override
  public Runner runner(String master) {
    if (System.getProperty("SPARK_SUBMIT") == null && System.getProperty(LOG_SETTINGS) == null) {
      System.setProperty(LOG_SETTINGS, "classpath:evovol/spark/log4j2.properties");
    }
    SparkConf settings = new SparkConf().setMaster(master);
    settings
        .setIfMissing("spark.app.name", "evovol")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing(
            "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)))
        // Kryo, a cluster's usual choice, cannot set the fields of a record.
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        // Spark counts all the results of a job against this, though each is handled as it comes.
        .set("spark.driver.maxResultSize", "0")
        .set(EXECUTOR_OPTIONS, executorOptions(settings));
    try {
      return new SparkRunner(new JavaSparkContext(settings));
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new BadInputException(
          "The Spark master is %s, but no driver could start on it (%s). Give one that is running, like spark://HOST:7077 or local[4]."
              .formatted(master, String.valueOf(e.getMessage()).lines().findFirst().orElse("")));
    }
  }

  /** A search stores references all the time, which the default collector makes dear. */
  private static String executorOptions(SparkConf settings) {
    String stated = settings.get(EXECUTOR_OPTIONS, "");
    String all = settings.get("spark.executor.defaultJavaOptions", "") + " " + stated;
    String collector = all.matches("(?s).*-XX:\\+Use\\w+GC.*") ? "" : " -XX:+UseParallelGC";
    return stated + collector + " --add-modules=jdk.incubator.vector";
  }
}
