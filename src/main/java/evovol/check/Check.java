package evovol.check;

import evovol.params.Parameters;

/** The kinds of fault that are looked for. Each can be turned off in data.check.off. */
public enum Check {
  CODE("repaired", "It is read as such."),
  CUT("left out", "The row is left out."),
  UNFINISHED("left out", "The row is left out."),
  WEEKEND("left out", "Such rows are left out."),
  SLIP("repaired", "It is repaired."),
  SPLIT("repaired", "The prices are adjusted."),
  JUMP,
  OUTSIDE,
  PRINT,
  UNIT,
  STALE,
  FORM,
  LEAK;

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
}
