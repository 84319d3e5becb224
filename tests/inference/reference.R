# Prints the reference values of diagnostics_test.cpp, from the R packages posterior and loo.

# Four autocorrelated chains, the last shifted, from a generator that the C++ test repeats exactly.
state <- 1
draws <- matrix(0, 501, 4)
value <- 0
for (i in seq_along(draws)) {
  state <- (state * 16807) %% 2147483647
  value <- 0.6 * value + qlogis(state / 2147483647)
  draws[i] <- value + 0.5 * (i > 1503)
}
print(c(posterior::rhat(draws), posterior::ess_bulk(draws), posterior::ess_tail(draws), posterior::mcse_mean(draws)),
      digits = 10)

for (scale in c(0.05, 0.4)) {
  log_likelihood <- matrix(-scale * abs(c(draws)) - 1, ncol = 1)
  fit <- suppressWarnings(loo::loo(log_likelihood, r_eff = 1))
  waic <- suppressWarnings(loo::waic(log_likelihood))
  print(unname(c(waic$pointwise[, "elpd_waic"], fit$pointwise[, "elpd_loo"], fit$diagnostics$pareto_k)), digits = 10)
}
