package evovol.model.evolved;

/** The most that a short formula may have. Its level counts as an input, and its clamp as nodes. */
record FormulaLimits(int terms, int inputs, int nodes) {}
