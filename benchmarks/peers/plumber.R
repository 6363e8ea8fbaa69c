# The peer for a rating call: the Bühlmann sum behind R's plumber.
library(plumber)
estimate <- function(observed, complement, weight, withinVariance, betweenVariance) {
  k <- withinVariance / betweenVariance
  z <- weight / (weight + k)
  blend <- z * observed + (1 - z) * complement
  list(credibility = z, estimate = blend, modification = blend / complement, k = k, meanSquareError = betweenVariance * (1 - z))
}
pr() |>
  pr_post("/v1/buhlmann/estimate", estimate, serializer = serializer_unboxed_json(digits = NA)) |>
  pr_run(host = "127.0.0.1", port = as.integer(commandArgs(trailingOnly = TRUE)[1]), docs = FALSE)
