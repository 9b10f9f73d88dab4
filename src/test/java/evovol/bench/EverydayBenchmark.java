package evovol.bench;

import static evovol.bench.Bench.print;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The processor time of four everyday jobs through another version's launcher, over that through
 * this one's. It counts the whole process: start-up, the compiler and the collector too.
 *
 * <p>The first argument is the other launcher, and any others name the jobs to run. It needs
 * EVOVOL_DATA. The two versions take turns, so a machine whose speed drifts favours neither.
 */
public final class EverydayBenchmark {
  private static final String DATA = System.getenv().getOrDefault("EVOVOL_DATA", "");
  private static final Pattern TIME = Pattern.compile("(\\d+)m *([\\d.]+)s");

  /**
   * A command, with the ratio that it should reach.
   *
   * @param parameters a parameter file for {@code run}; empty for any other command
   */
  private record Job(
      String name, double target, int repeats, List<String> arguments, String parameters) {}

  private static final List<Job> JOBS =
      List.of(
          new Job("help", 2, 9, List.of("--help"), ""),
          new Job(
              "forecast", 3, 3, List.of("forecast", DATA + "/stocks/ko.csv", "--threads", "1"), ""),
          run(
              "har",
              8,
              """
              data.file = ${EVOVOL_DATA}/stocks/*.csv
              models = har, har-log
              window.size = 2000
              test.from = 2016-01-01
              refit.every = 1
              """),
          run(
              "gp-paper",
              1.5,
              """
              data.file = ${EVOVOL_DATA}/markets/ftse.csv
              models = gp-paper
              window.size = 250
              test.from = 2005-02-01
              test.to = 2005-02-08
              refit.every = 1
              """));

  private EverydayBenchmark() {}

  private static Job run(String name, double target, String parameters) {
    return new Job(name, target, 3, List.of("run", "--threads", "1"), parameters);
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> all = JOBS.stream().map(Job::name).toList();
    List<String> chosen = args.length > 1 ? Arrays.asList(args).subList(1, args.length) : all;
    if (args.length == 0 || DATA.isEmpty() || !all.containsAll(chosen)) {
      System.err.println("Set EVOVOL_DATA, and name the other launcher and any of " + all + ".");
      System.exit(2);
    }
    List<String> launchers = List.of(args[0], "./evovol");
    for (String launcher : launchers) {
      // A launcher may build its jar or its archive of classes at its first start.
      seconds(launcher, JOBS.get(0));
    }
    print("%-9s %9s %9s %7s %7s", "job", "other, s", "this, s", "ratio", "target");
    for (Job job : JOBS.stream().filter(job -> chosen.contains(job.name())).toList()) {
      double[][] times = new double[2][job.repeats()];
      for (int repeat = 0; repeat < job.repeats(); repeat++) {
        for (int side = 0; side < 2; side++) {
          times[side][repeat] = seconds(launchers.get(side), job);
        }
      }
      double other = new Median().evaluate(times[0]);
      double own = new Median().evaluate(times[1]);
      print("%-9s %9.2f %9.2f %7.2f %7.1f", job.name(), other, own, other / own, job.target());
    }
  }

  /** Runs a job in a new folder, so that no journal is reused. The shell reports its time. */
  private static double seconds(String launcher, Job job) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("evovol");
    try {
      Path log = folder.resolve("log");
      List<String> command =
          new ArrayList<>(List.of("sh", "-c", "\"$@\" >&2 && times", "sh", launcher));
      command.addAll(job.arguments());
      if (!job.parameters().isEmpty()) {
        Path file = Files.writeString(folder.resolve("job.params"), job.parameters());
        command.addAll(List.of(file.toString(), "--out", folder.resolve("out").toString()));
      }
      Process process = new ProcessBuilder(command).redirectError(log.toFile()).start();
      String times = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(
            launcher + " failed at " + job.name() + ":\n" + Files.readString(log));
      }
      // The second line has the user and system time of the shell's children.
      double seconds = 0;
      for (Matcher time = TIME.matcher(times.lines().toList().get(1)); time.find(); ) {
        seconds += 60 * Integer.parseInt(time.group(1)) + Double.parseDouble(time.group(2));
      }
      return seconds;
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }
}
