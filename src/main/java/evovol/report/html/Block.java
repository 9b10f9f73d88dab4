package evovol.report.html;

/** One piece of a page. */
sealed interface Block permits Html, Grid, Chart {
  Html html();
}
