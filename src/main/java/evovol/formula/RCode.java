package evovol.formula;

import java.util.List;

/** A formula for the columns of an R data frame or list. */
final class RCode extends Notation {
  static final String PREAMBLE =
      """
      cbrt <- function(v) sign(v) * abs(v)^(1 / 3)
      clamp <- function(v, low, high) pmin(pmax(v, low), high) + ifelse(is.finite(v), 0, v)
      """;

  @Override
  String name(String name) {
    return "x[[" + literal(name) + "]]";
  }

  @Override
  Piece function(Op op, List<Piece> arguments) {
    return filledIn(op.spellings().r(), "R", op, arguments);
  }
}
