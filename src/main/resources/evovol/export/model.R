# @TITLE@
#
# Run: Rscript model.R [--close-to-close] [daily.csv] > forecasts.csv
#
# The table has a date and COLUMNS, oldest row first, in the units of the daily.csv beside this
# file. Each line printed is the forecast made after that day. It needs base R only.
# --close-to-close adds the next day's annual volatility with the night, which positions are sized by.

@FORECAST@

# The log return, the whole day's variance, and the part of it that is forecast.
RETURN_COLUMNS <- @RETURNS@

# The annual volatility of the next return. The table needs the columns in RETURN_COLUMNS.
close_to_close <- function(data, value) {
  given <- lapply(RETURN_COLUMNS, function(name) as.numeric(data[[name]]))
  nights <- pmax(0, given[[2]] - given[[3]])
  decayed <- function(v) c(0, stats::filter(v, 0.6, "recursive"))[cumsum(!is.na(nights)) + 1]
  known <- nights[!is.na(nights)]
  recent <- if (length(known) > 0) decayed(known) / pmax(1, decayed(rep(1, length(known)))) else 0
  variance <- @VARIANCE@ + 0.1 * recent
  # The mean of past squared returns over their forecasts supplies all else that the target lacks.
  ratios <- pmin(100, given[[1]]^2 / c(NA, head(variance, -1)))
  window <- function(v) cumsum(v) - head(c(rep(0, 1250), cumsum(v)), length(v))
  count <- window(!is.na(ratios))
  level <- ifelse(count >= 20, window(ifelse(is.na(ratios), 0, ratios)) / count, NA)
  sqrt(@YEAR@ * level * variance)
}

if (sys.nframe() == 0) {
  script <- gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE)
  whole_day <- "--close-to-close" %in% commandArgs(trailingOnly = TRUE)
  file <- c(setdiff(commandArgs(trailingOnly = TRUE), "--close-to-close"), file.path(dirname(script), "daily.csv"))[1]
  table <- read.csv(file, check.names = FALSE, encoding = "UTF-8")
  # A heading that a spreadsheet would run as a formula has an apostrophe in front.
  names(table) <- sub("^'('*[-=+@\t\r])", "\\1", names(table))
  lacking <- setdiff(c("date", COLUMNS, if (whole_day) RETURN_COLUMNS), names(table))
  if (length(lacking) > 0) stop(file, " lacks ", toString(lacking), ". Lay it out like daily.csv.")
  values <- suppressWarnings(forecast(table))
  cells <- function(v) ifelse(is.na(v), "", sprintf("%.17g", v))
  lines <- c("after,forecast", paste0(table[["date"]], ",", cells(values)))
  if (whole_day) lines <- paste0(lines, ",", c("volatility", cells(close_to_close(table, values))))
  writeLines(lines)
}
