package evovol.portfolio;

import evovol.forecast.AlignedMarkets;
import java.util.List;

/**
 * The covariances of the next day's returns, as decimals, if all prices were taken at one moment.
 * The matrix is positive definite.
 */
public record CovarianceMatrix(List<String> markets, double[][] matrix) {

  static CovarianceMatrix at(AlignedMarkets markets, ShrunkCorrelations correlations, int origin) {
    int size = markets.size();
    double[] deviations = new double[size];
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      int row = markets.row(i, origin);
      matrix[i][i] = markets.market(i).variance(1, row);
      deviations[i] =
          Math.sqrt(matrix[i][i] * (1 - markets.market(i).over(1).companyShares()[row]));
      for (int j = 0; j < i; j++) {
        matrix[i][j] = deviations[i] * deviations[j] * correlations.between(i, j);
        matrix[j][i] = matrix[i][j];
      }
    }
    return new CovarianceMatrix(markets.names(), matrix);
  }
}
