package evovol.model.evolved;

/**
 * The most that a short formula may have. Its level counts as an input, and its clamp as nodes.
 *
 * @param nodePrice the sum of squares that each node must explain, in error variances
 */
record FormulaLimits(int terms, int inputs, int nodes, double nodePrice) {}
