package evovol.model.evolved;

import java.util.List;

/**
 * A fit of a window's response.
 *
 * @param shared the sum for a market of which nothing is known
 * @param own the sum for each market, with its correction
 * @param residuals what each market's own sum leaves
 */
record PanelSum(Sum shared, List<Sum> own, double[] residuals, FitLoss loss) {
  /** With the same terms added for every market. */
  PanelSum plus(Sum further, double[] newResiduals) {
    return new PanelSum(
        shared.plus(1, further),
        own.stream().map(sum -> sum.plus(1, further)).toList(),
        newResiduals,
        loss);
  }
}
