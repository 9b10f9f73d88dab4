package evovol.bench;

import evovol.formula.Expression;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Problems for symbolic regression: Nguyen's first ten, ten from the Feynman set of Udrescu and
 * Tegmark (2020), twelve textbook laws, twelve fresh ones on which the moves were tried, twelve
 * unseen ones that the moves were not made for, 24 further ones, which show whether a move helps on
 * laws that it was not made for, and SRBench's tables in the folder regression of EVOVOL_DATA.
 */
final class RegressProblems {
  private static final int ROWS = 500;

  private static final List<Problem> LAWS =
      List.of(
          problem("Nguyen 1", "x^3 + x^2 + x", -1, 1),
          problem("Nguyen 2", "x^4 + x^3 + x^2 + x", -1, 1),
          problem("Nguyen 3", "x^5 + x^4 + x^3 + x^2 + x", -1, 1),
          problem("Nguyen 4", "x^6 + x^5 + x^4 + x^3 + x^2 + x", -1, 1),
          problem("Nguyen 5", "sin(x^2) * cos(x) - 1", -1, 1),
          problem("Nguyen 6", "sin(x) + sin(x + x^2)", -1, 1),
          problem("Nguyen 7", "ln(x + 1) + ln(x^2 + 1)", 0, 2),
          problem("Nguyen 8", "sqrt(x)", 0, 4),
          problem("Nguyen 9", "sin(x) + sin(y^2)", 0, 1),
          problem("Nguyen 10", "2 * sin(x) * cos(y)", 0, 1),
          problem("Feynman I.6.2", "exp(-((t / s)^2) / 2) / (2.5066282746310002 * s)", 1, 3),
          problem("Feynman I.8.14", "sqrt((x2 - x1)^2 + (y2 - y1)^2)", 1, 5),
          problem("Feynman I.10.7", "m / sqrt(1 - v^2 / c^2)", 1, 5, 1, 2, 3, 10),
          problem("Feynman I.12.2", "q1 * q2 / (12.566370614359172 * eps * r^2)", 1, 5),
          problem("Feynman I.12.11", "q * (f + b * v * sin(t))", 1, 5),
          problem("Feynman I.13.4", "m * (v^2 + u^2 + w^2) / 2", 1, 5),
          problem("Feynman I.16.6", "(u + v) / (1 + u * v / c^2)", 1, 5),
          problem("Feynman I.18.4", "(m1 * r1 + m2 * r2) / (m1 + m2)", 1, 5),
          problem("Feynman I.37.4", "a + b + 2 * sqrt(a * b) * cos(d)", 1, 5),
          problem(
              "Feynman I.41.16",
              "h * w^3 / (9.869604401089358 * c^2 * (exp(h * w / (k * t)) - 1))",
              1,
              5),
          problem(
              "textbook van der Waals", "8.314 * t / (v - b) - a / v^2", 1, 5, 2, 6, 0.1, 1, 1, 5),
          problem("textbook rocket", "u * ln((m + f) / m) - g * t", 1, 5),
          problem("textbook oscillator", "a * exp(-g * t) * cos(w * t)", 1, 3, 0.1, 1, 1, 3, 1, 3),
          problem("textbook impedance", "v / sqrt(r^2 + (w * l - 1 / (w * c))^2)", 1, 3),
          problem("textbook inhibition", "v * s / (k * (1 + i / j) + s)", 1, 5),
          problem("textbook vis viva", "sqrt(g * m * (2 / r - 1 / a))", 1, 5, 1, 5, 1, 2, 2, 5),
          problem(
              "textbook lens",
              "(n - 1) * (1 / a - 1 / b + (n - 1) * d / (n * a * b))",
              1.2,
              2,
              1,
              5,
              1,
              5,
              0.1,
              1),
          problem("textbook Morse", "d * (1 - exp(-a * (r - s)))^2", 1, 3, 0.5, 1.5, 1, 3, 1, 2),
          problem("textbook Compton", "e / (1 + e * (1 - cos(t)) / (m * c^2))", 1, 3),
          problem("textbook Fermi", "n / (1 + exp((e - u) / (k * t)))", 1, 3),
          problem("textbook incline", "g * (a - b * (sin(t) + u * cos(t))) / (a + b)", 1, 3),
          problem("textbook ring", "q * z / (12.566370614359172 * e * (z^2 + r^2)^1.5)", 1, 3),
          problem("fresh Arrhenius", "a * sqrt(t) * exp(-e / (r * t)) * c^2", 1, 3),
          problem(
              "fresh projectile",
              "x * sin(t) / cos(t) - g * x^2 / (2 * v^2 * cos(t)^2)",
              1,
              3,
              0.1,
              1.2,
              1,
              3,
              2,
              5),
          problem("fresh Nernst", "e - r * t * ln(a / b) / z", 1, 4),
          problem("fresh resonance", "f / (m * sqrt((w^2 - u^2)^2 + (g * u)^2))", 1, 3),
          problem("fresh charging", "v * (1 - exp(-t / (r * c)))", 1, 3),
          problem("fresh Lennard-Jones", "4 * e * ((s / r)^12 - (s / r)^6)", 1, 3, 1, 1.2, 1.1, 2),
          problem("fresh annuity", "p * r / (1 - exp(-r * n))", 1, 5, 0.1, 1, 1, 5),
          problem("fresh Hill", "v * s^3 / (k^3 + s^3) - d * s", 1, 3),
          problem("fresh collision", "((a - b) * u + 2 * b * v) / (a + b)", 1, 5),
          problem("fresh pendulum", "m * l^2 * w^2 / 2 + m * g * l * (1 - cos(t))", 1, 3),
          problem("fresh Sutherland", "m * (t / s)^1.5 * (s + c) / (t + c)", 1, 4),
          problem("fresh slit", "i * (sin(a * x / l) / (a * x / l))^2", 1, 3),
          problem("unseen logistic", "k / (1 + a * exp(-r * t))", 1, 5, 1, 5, 0.2, 1, 1, 4),
          problem("unseen Eyring", "v * t * exp(s - h / t)", 1, 3),
          problem("unseen Gordon", "d * (1 + g) / (r - g)", 1, 5, 0.1, 0.5, 1, 2),
          problem(
              "unseen hedge",
              "sqrt(a^2 + h^2 * b^2 - 2 * h * r * a * b)",
              1,
              3,
              0.5,
              1.5,
              1,
              3,
              0,
              0.9),
          problem("unseen Langmuir", "a * p / (1 + a * p + b * q)", 1, 4),
          problem("unseen diode", "i * (exp(v / (n * t)) - 1)", 1, 3),
          problem("unseen pipe", "k * l * d / ln(b / a)", 1, 3, 1, 3, 1, 3, 3, 6, 1, 2),
          problem("unseen beam", "w * x^2 * (6 * l^2 - 4 * l * x + x^2) / (24 * e)", 1, 3),
          problem("unseen Gompertz", "a * exp(-b * exp(-c * t))", 1, 3, 1, 3, 0.2, 1, 1, 3),
          problem("unseen Cauchy", "a * g / ((x - m)^2 + g^2)", 1, 3),
          problem("unseen wave", "a * sin(k * x - w * t)", 1, 2),
          problem("unseen Bernoulli", "p + r * (u^2 - v^2) / 2 + r * g * h", 1, 4),
          problem("further Antoine", "exp(a - b / (c + t))", 1, 3),
          problem("further Doppler", "f * sqrt((c + v) / (c - v))", 1, 3, 3, 6, 1, 2),
          problem("further Kelly", "(p * (b + 1) - 1) / b", 0.3, 0.9, 1, 4),
          problem("further Monod", "m * s / (k + s + s^2 / i)", 1, 4),
          problem(
              "further Torricelli",
              "a * sqrt(2 * g * h / (1 - (a / b)^2))",
              1,
              2,
              1,
              3,
              1,
              3,
              3,
              5),
          problem("further cooling", "a + (b - a) * exp(-k * t)", 1, 3, 3, 6, 0.2, 1, 1, 3),
          problem("further Yukawa", "g^2 * exp(-m * r) / r", 1, 3, 0.2, 1, 1, 3),
          problem("further Malus", "i * cos(a - b)^2", 1, 3),
          problem("further Heron", "sqrt(s * (s - a) * (s - b))", 4, 6, 1, 3, 1, 3),
          problem("further parallel", "v / (r + a * b / (a + b))", 1, 5),
          problem("further Shannon", "b * ln(1 + p / (n * b))", 1, 4),
          problem("further Vasicek", "s^2 * (1 - exp(-2 * k * t)) / (2 * k)", 1, 3, 0.2, 1, 1, 3),
          problem("further moneyness", "(ln(s / k) + v^2 * t / 2) / (v * sqrt(t))", 1, 3),
          problem("further Maxwell", "v^2 * exp(-m * v^2 / (2 * t)) * (m / t)^1.5", 1, 2),
          problem("further orbit", "a * (1 - e^2) / (1 + e * cos(t))", 1, 3, 0.1, 0.8, 0, 3),
          problem("further lot size", "sqrt(2 * d * k / h) * sqrt((h + b) / b)", 1, 4),
          problem("further Ergun", "m * v * (1 - e)^2 / e^3 + r * v^2", 1, 3, 1, 3, 0.3, 0.7, 1, 3),
          problem("further low-pass", "v / sqrt(1 + (w * r * c)^2)", 0.5, 2),
          problem("further crank", "r * cos(t) + sqrt(l^2 - r^2 * sin(t)^2)", 1, 2, 0, 3, 3, 5),
          problem("further Ricker", "n * exp(r * (1 - n / k))", 1, 3),
          problem("further Rayleigh", "x * exp(-(x^2) / (2 * s^2)) / s^2", 1, 3),
          problem("further Mach", "p * (1 + (g - 1) * m^2 / 2)^3.5", 1, 3, 1.1, 1.7, 0.5, 2),
          problem("further Holling", "r * x * (1 - x / k) - x * y / (h + x)", 1, 3),
          problem("further beats", "a * sin(w * t) + b * cos(u * t)", 1, 2));

  private RegressProblems() {}

  record Problem(String name, List<String> names, double[][] inputs, double[] target) {}

  /** The problems whose whole name matches a regular expression. */
  static List<Problem> named(String pattern) {
    return Stream.concat(LAWS.stream(), tables()).filter(p -> p.name().matches(pattern)).toList();
  }

  private static Stream<Problem> tables() {
    File[] files = new File(System.getenv("EVOVOL_DATA"), "regression").listFiles();
    return Arrays.stream(files == null ? new File[0] : files)
        .filter(file -> file.getName().endsWith(".csv") && !file.getName().equals("expected.csv"))
        .sorted()
        .map(RegressProblems::table);
  }

  /** The target is the last column. */
  private static Problem table(File file) {
    List<Column> columns = Table.read(file.toPath(), ReadOptions.DETECT).columns();
    List<Column> inputs = columns.subList(0, columns.size() - 1);
    return new Problem(
        file.getName().replace(".csv", ""),
        inputs.stream().map(Column::name).toList(),
        inputs.stream().map(Column::numbers).toArray(double[][]::new),
        columns.get(inputs.size()).numbers());
  }

  /** The bounds are a low and a high for all the variables, or for each in order of appearance. */
  private static Problem problem(String name, String text, double... bounds) {
    Expression law = Expression.parse(text);
    List<String> names = law.variables();
    SplittableRandom random = new SplittableRandom(1);
    double[][] inputs = new double[names.size()][];
    for (int i = 0; i < inputs.length; i++) {
      int low = 2 * i % bounds.length;
      inputs[i] = random.doubles(ROWS, bounds[low], bounds[low + 1]).toArray();
    }
    return new Problem(name, names, inputs, law.evaluate(x -> inputs[names.indexOf(x)], ROWS));
  }
}
