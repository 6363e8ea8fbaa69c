# The peer for a multiplicative fit: Poisson counts with three crossed random factors. Prints the seconds taken.
suppressMessages({ library(lme4); library(data.table) })
cat(system.time({
  rows <- fread(commandArgs(trailingOnly = TRUE)[1])
  glmer(loss ~ (1 | f0) + (1 | f1) + (1 | f2) + offset(log(weight)), rows, family = poisson)
})[["elapsed"]], "\n")
