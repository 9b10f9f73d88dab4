package example;

import evovol.api.ExperimentResult;
import evovol.api.SymbolicRegression;
import evovol.api.VolatilityExperiment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the experiment in a parameter file into a folder, then finds the law of a pendulum. */
public final class Example {
  private Example() {}

  public static void main(String[] args) {
    ExperimentResult result = VolatilityExperiment.of(Path.of(args[0])).run(Path.of(args[1]));
    for (String model : result.ranking()) {
      System.out.println(model + " " + result.loss(model, "rmse"));
    }

    double[] length = IntStream.rangeClosed(1, 100).mapToDouble(i -> i / 10.0).toArray();
    double[] period = Arrays.stream(length).map(l -> 2 * Math.PI * Math.sqrt(l / 9.81)).toArray();
    SymbolicRegression search = SymbolicRegression.with("functions=+,-,*,/,sqrt");
    System.out.println(
        search.fit(List.of("length"), new double[][] {length}, period).best().readable());
  }
}
