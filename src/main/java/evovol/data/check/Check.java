package evovol.data.check;

import evovol.params.Parameters;

/** The kinds of fault that are looked for. Each can be turned off in data.check.off. */
public enum Check {
  CODE(DataCheck.REPAIRED, "It is read as such."),
  CUT(DataCheck.LEFT_OUT, "The row is left out."),
  UNFINISHED(DataCheck.LEFT_OUT, "The row is left out."),
  WEEKEND(DataCheck.LEFT_OUT, "Such rows are left out."),
  STUB(DataCheck.REPAIRED, "The parts are joined."),
  SLIP(DataCheck.REPAIRED, "It is repaired."),
  SPLIT(DataCheck.REPAIRED, "The prices are adjusted."),
  HOLE(DataCheck.REPAIRED, "Only one row's share of the move is counted."),
  STALE(DataCheck.LEFT_OUT, "The copies are left out."),
  REJECTED(DataCheck.LEFT_OUT, "The row is left out."),
  JUMP,
  OUTSIDE,
  PRINT,
  UNIT,
  FORM,
  LEAK;

  /** What is done where the file itself settles the fault, as a result and a message say it. */
  final String action;

  final String outcome;

  Check() {
    this(DataCheck.NAMED, "");
  }

  Check(String action, String outcome) {
    this.action = action;
    this.outcome = outcome;
  }

  /** The name in data.check.off and in the results. */
  public String key() {
    return Parameters.spelling(this);
  }

  /** Whether a finding is about the values on the row of its date. */
  boolean concernsItsRow() {
    return this != STUB && this != FORM && this != LEAK;
  }
}
