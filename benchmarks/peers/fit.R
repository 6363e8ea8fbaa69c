# The peer for a whole-book fit: read the file, fit with actuar, write the table. Prints the seconds taken and the complement.
suppressMessages({ library(actuar); library(data.table) })
paths <- commandArgs(trailingOnly = TRUE)
fit_once <- function() {
  wide <- as.data.frame(dcast(fread(paths[1]), group ~ period, value.var = c("value", "weight")))
  fit <- cm(~group, wide, ratios = 2:11, weights = 12:21)
  fwrite(data.table(group = wide$group, weight = fit$weights[[2]], observed = fit$means[[2]], credibility = fit$cred, estimate = predict(fit)), paths[2])
  fit$means[[1]]
}
seconds <- numeric(5)
for (run in seq_along(seconds)) seconds[run] <- system.time(complement <- fit_once())[["elapsed"]]
cat(median(seconds), format(complement, digits = 15), "\n")
