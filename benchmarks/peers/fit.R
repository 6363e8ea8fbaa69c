# The peer for a whole-book fit: read the file, fit with actuar, write the table.
# Prints the seconds with data.table, the seconds with base R, and the complement.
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
with_base_r <- function(path) {
  # The file is sorted, and every group has ten periods.
  long <- read.csv(path, colClasses = c("character", "integer", "numeric", "numeric"))
  spread <- function(column) matrix(column, ncol = 10, byrow = TRUE)
  data.frame(group = unique(long$group), value = spread(long$value), weight = spread(long$weight))
}

seconds <- function(...) median(vapply(1:5, function(run) system.time(fit_book(...))[["elapsed"]], 0))
cat(seconds(with_data_table, fwrite), seconds(with_base_r, write.csv), format(fit_book(with_data_table, fwrite), digits = 15), "\n")
