# The peer for a whole-book fit: read the file, fit with actuar, write the table.
# For each line of its input, it prints the seconds with data.table and the complement.
suppressMessages({ library(actuar); library(data.table) })
paths <- commandArgs(trailingOnly = TRUE)

fit_book <- function(read_wide, write_table) {
  wide <- read_wide(paths[1])
  fit <- cm(~group, wide, ratios = 2:11, weights = 12:21)
  table <- data.frame(group = wide$group, weight = fit$weights[[2]], observed = fit$means[[2]], z = fit$cred, estimate = predict(fit))
  write_table(table, paths[2])
  fit$means[[1]]
}

with_data_table <- function(path) as.data.frame(dcast(fread(path), group ~ period, value.var = c("value", "weight")))

turns <- file("stdin", "r")
while (length(readLines(turns, 1)) > 0) {
  cat(system.time(complement <- fit_book(with_data_table, fwrite))[["elapsed"]], format(complement, digits = 15), "\n")
  flush(stdout())
}
