package evovol.formula;

import evovol.error.BadInputException;
import java.util.List;
import java.util.Locale;

/** A cell formula in the English spelling that Excel, LibreOffice and Google Sheets share. */
final class Spreadsheet extends Notation {
  private static final int LONGEST_CELL = 8192;

  private final List<String> columns;

  Spreadsheet(List<String> columns) {
    this.columns = columns;
  }

  @Override
  public Piece call(Op op, List<Piece> arguments) {
    Piece piece = super.call(op, arguments);
    if (piece.text().length() >= LONGEST_CELL) {
      throw new BadInputException(
          "The formula needs more than the %s characters that a spreadsheet cell holds. Export it as Python or R."
              .formatted(LONGEST_CELL));
    }
    return piece;
  }

  /** A spreadsheet reads -A2^2 as (-A2)^2. */
  @Override
  Piece negation(Piece x) {
    return new Piece("-" + atLeast(Binding.ATOM, x), Binding.SIGN);
  }

  @Override
  String name(String name) {
    StringBuilder letters = new StringBuilder();
    for (int n = columns.indexOf(name) + 1; n > 0; n = (n - 1) / 26) {
      letters.insert(0, (char) ('A' + (n - 1) % 26));
    }
    return letters + "2";
  }

  @Override
  String digits(double magnitude) {
    return super.digits(magnitude).toUpperCase(Locale.ROOT);
  }

  @Override
  Piece function(Op op, List<Piece> arguments) {
    return filledIn(op.spellings().spreadsheet(), "a spreadsheet", op, arguments);
  }
}
