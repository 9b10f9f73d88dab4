@PREAMBLE@

COLUMNS <- @COLUMNS@

# One forecast for each row of a data frame: the mean of the runs that are finite.
forecast <- function(data) {
  dates <- data[["date"]]
  x <- sapply(COLUMNS, function(name) column(data, name), simplify = FALSE)
@INPUTS@
  runs <- cbind(
@RUNS@
  )
  rowMeans(ifelse(is.finite(runs), runs, NA), na.rm = TRUE)
}

# A gap is filled from the last value, for up to five rows.
filled <- function(v) {
  for (step in 1:5) v <- ifelse(is.na(v), past_lag(v, 1), v)
  v
}

column <- function(data, name) filled(as.numeric(data[[name]]))

# An input is missing when one of its columns is. Its other gaps are filled like a column's.
settled <- function(v, data, columns) {
  alive <- rep(TRUE, nrow(data))
  for (name in columns) alive <- alive & !is.na(column(data, name))
  ifelse(alive, filled(ifelse(alive & is.finite(v), v, NA)), NA)
}

or_zero <- function(v) ifelse(is.na(v), 0, v)

past_lag <- function(v, n, dates) c(rep(NA, n), v)[seq_along(v)]

past_mean <- function(v, n, dates) Reduce(`+`, lapply(1:n - 1, past_lag, v = v)) / n

weighted <- function(v, by_age) {
  total <- weights <- 0 * v
  for (age in seq_along(by_age) - 1) {
    earlier <- past_lag(v, age)
    total <- total + by_age[age + 1] * or_zero(earlier)
    weights <- weights + by_age[age + 1] * !is.na(earlier)
  }
  total / weights
}

past_fade <- function(v, n, dates) weighted(v, (n:1)^2)

past_ema <- function(v, n, dates) {
  decayed <- function(u) as.numeric(stats::filter(u, 1 - 1 / n, "recursive"))
  decayed(or_zero(v)) / decayed(as.numeric(!is.na(v))) + 0 * v
}

past_detrend <- function(v, n, dates) v - past_ema(v, n, dates)

past_memory <- function(v, n, dates) weighted(v, (1:n)^(-4 / 3))

past_drawdown <- function(v, n, dates) {
  fall <- deepest <- 0 * v
  for (age in seq_len(n - 1) - 1) {
    fall <- fall - or_zero(past_lag(v, age))
    deepest <- pmax(deepest, fall)
  }
  deepest
}

# The shrunk mean of v, n rows after each earlier day with the same key as this one.
usual <- function(v, n, kinds, zeros) {
  total <- rep(0, length(v))
  count <- rep(zeros, length(v))
  for (keys in kinds) {
    for (rows in split(seq_along(v), keys)) {
      known <- outer(rows, rows + n, `>=`)
      total[rows] <- total[rows] + known %*% or_zero(v[rows + n])
      count[rows] <- count[rows] + known %*% !is.na(v[rows + n])
    }
  }
  total / count
}

# The same for one series of keys. It is 0 where the key is 0 or missing.
like_days <- function(v, keys, n, zeros) usual(v, n, list(ifelse(keys == 0, NA, keys)), zeros)

past_yearly <- function(v, n, dates) {
  month <- date_month(dates)
  day <- date_day(dates)
  weekday <- date_weekday(dates)
  days_left <- date_days_left(dates)
  nth <- paste(month, weekday, (day - 1) %/% 7)
  usual(v, n, list(paste(month, day), nth, paste(month, weekday, days_left %/% 7)), 9) + 0 * v
}

past_quarterly <- function(v, n, dates) {
  nth <- paste(date_month(dates) %% 3, date_weekday(dates), (date_day(dates) - 1) %/% 7)
  usual(v, n, list(nth), 10) + 0 * v
}

date_weekday <- function(dates) as.numeric(format(as.Date(dates), "%u"))
date_month <- function(dates) as.numeric(format(as.Date(dates), "%m"))
date_day <- function(dates) as.numeric(format(as.Date(dates), "%d"))

date_days_left <- function(dates) {
  next_month <- as.Date(dates) - date_day(dates) + 32
  as.numeric(next_month - date_day(next_month) - as.Date(dates))
}

date_after_easter <- function(dates) {
  year <- as.numeric(format(as.Date(dates), "%Y"))
  golden <- year %% 19
  century <- year %/% 100
  moon <- (19 * golden + century - century %/% 4 - (8 * century + 13) %/% 25 + 15) %% 30
  to_sunday <- (32 + 2 * (century %% 4) + 2 * ((year %% 100) %/% 4) - moon - year %% 4) %% 7
  week_back <- (golden + 11 * moon + 22 * to_sunday) %/% 451
  as.numeric(as.Date(dates) - as.Date(paste0(year, "-03-22"))) - moon - to_sunday + 7 * week_back
}

# The formula's own value on the row before. With none, it is where the row would settle it.
previous_values <- function(data, x, names, formula, ...) {
  memories <- list(...)
  value <- function(row, previous, ended = FALSE) {
    row[["previous"]] <- previous
    for (memory in memories) row <- memory(row, ended)
    formula(row)
  }
  previous <- numeric(nrow(data))
  last <- NA
  for (t in seq_along(previous)) {
    row <- lapply(x[names], `[`, t)
    if (!is.finite(last)) {
      last <- 1
      for (round in 1:200) if (is.finite(last)) last <- value(row, last)
    }
    previous[t] <- last
    last <- value(row, last, TRUE)
  }
  previous
}

# An ema of something that holds previous. It keeps a row's value only once the row has ended.
running_ema <- function(name, argument, n) {
  total <- weight <- 0
  function(row, ended) {
    today <- argument(row)
    row[[name]] <- (total + today) / (weight + 1)
    if (ended) {
      total <<- (1 - 1 / n) * (total + if (is.finite(today)) today else 0)
      weight <<- (1 - 1 / n) * (weight + is.finite(today))
    }
    row
  }
}

running_lag <- function(name, argument, n) {
  seen <- rep(NA, n)
  function(row, ended) {
    today <- argument(row)
    row[[name]] <- if (is.finite(seen[n])) seen[n] else today
    if (ended) seen <<- c(today, seen)[1:n]
    row
  }
}
