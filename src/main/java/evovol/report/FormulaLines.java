package evovol.report;

import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.result.FitDiagnostics;
import java.util.LinkedHashMap;
import java.util.Map;

/** A formula with its definitions, as a reader is to see it. */
public final class FormulaLines {
  /** A formula of at most so many nodes in all is shown with every definition. */
  private static final int LARGEST_WHOLE = 200;

  private FormulaLines() {}

  /** Whether it is short enough to show whole. */
  public static boolean isWhole(FitDiagnostics.Formula formula) {
    return formula.totalNodes() <= LARGEST_WHOLE;
  }

  /** Those that say more than their names, if it is shown whole, and otherwise none. */
  public static Map<String, Expression> definitions(FitDiagnostics.Formula formula) {
    Map<String, Expression> definitions = new LinkedHashMap<>();
    if (isWhole(formula)) {
      formula
          .inputs()
          .forEach((name, text) -> definitions.put(name, FeatureDefinitions.tree(text)));
      definitions
          .entrySet()
          .removeIf(input -> input.getValue().equals(Expression.variable(input.getKey())));
    }
    return definitions;
  }
}
