package evovol.formula;

/** A formula for the columns of an R data frame or list. */
final class RCode extends Notation {
  static final String PREAMBLE =
      """
      cbrt <- function(v) sign(v) * abs(v)^(1 / 3)
      clamp <- function(v, low, high) pmin(pmax(v, low), high) + ifelse(is.finite(v), 0, v)
      """;

  @Override
  String name(String name) {
    return "x[[" + Export.literal(name) + "]]";
  }

  @Override
  String functionName(Op op) {
    return switch (op) {
      case NORMAL_CDF -> "pnorm";
      case LN -> "log";
      case MIN -> "pmin";
      case MAX -> "pmax";
      default -> op.symbol();
    };
  }
}
