package evovol.model.evolved;

import java.util.List;

/**
 * A fit of a window's response.
 *
 * @param shared the sum for a market of which nothing is known
 * @param own the sum for each market, with its correction
 * @param residuals what each market's own sum leaves
 */
record PanelSum(Sum shared, List<Sum> own, double[] residuals, FitLoss loss) {}
