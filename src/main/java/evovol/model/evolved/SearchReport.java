package evovol.model.evolved;

import evovol.model.Evolved.FrontPoint;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a model has to say about its search. The fields are those of {@code Evolved}. */
record SearchReport(
    List<String> offered,
    List<String> chosen,
    long bred,
    long evaluated,
    List<Double> convergence,
    List<FrontPoint> front) {
  /** With the trees of other searches counted too. */
  SearchReport withWorkOf(SearchReport other) {
    return new SearchReport(
        offered, chosen, bred + other.bred, evaluated + other.evaluated, convergence, front);
  }

  /** With other names for the inputs, of which several may get the same. */
  SearchReport renamed(UnaryOperator<String> name) {
    return new SearchReport(
        offered.stream().map(name).distinct().toList(),
        chosen.stream().map(name).distinct().toList(),
        bred,
        evaluated,
        convergence,
        front);
  }

  /** Of a formula that was not searched for. */
  static SearchReport none(List<String> inputs) {
    return new SearchReport(inputs, inputs, 0, 0, List.of(), List.of());
  }
}
