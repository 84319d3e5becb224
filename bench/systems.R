# The builds for other systems, beside this machine's own.

system_programs <- c("Debian" = program, "the Linux archive" = "build-linux/iruka",
                     "Windows, under Wine" = "wine dist/iruka.exe", "WebAssembly, in Node" = "node dist/iruka.js")

bench_systems <- function() {
  Sys.setenv(WINEPREFIX = file.path(normalizePath(scratch), "wine"), WINEDEBUG = "-all")
  dir.create(Sys.getenv("WINEPREFIX"), showWarnings = FALSE)
  system2("wineserver", "--persistent")
  on.exit(system2("wineserver", "--kill"))
  survey <- simulated(survey_design, "sightings-1000", "sightings=1000")
  jobs <- list(
    "`abundance`, the tutorial's survey" = c("abundance", "examples/first-survey/simulated-sightings.csv"),
    "`bayes`, 1,000 sightings" = bayes_args(survey),
    "`trend`, 5 blocks" = trend_args("Risso's dolphin"),
    "`pva`, 10,000 trials" = c(amakusa, "--trials", "10000"),
    "`run`, the demo" = c("run", "examples/demo/assessment.toml", "--json")
  )
  table_head("work", names(system_programs))
  for (work in names(jobs)) {
    commands <- paste(system_programs, paste(shQuote(jobs[[work]]), collapse = " "))
    times <- hyperfine(commands, "-N", "--warmup", 1, "--runs", 5)
    table_row(work, paste(vapply(times, function(runs) short(1000 * median(runs)), ""), "ms"))
  }
  bench_wasm(survey)
}

# The survey with lines of unequal length, and a covariate that differs at every sighting.
with_own_covariates <- function(survey) {
  rows <- read.csv(survey)
  rows$Effort <- rows$Effort * (1 + 0.4 * sin(match(rows$Sample.Label, unique(rows$Sample.Label))))
  rows$rough <- rows$rough + 0.2 * sin(seq_len(nrow(rows)))
  file <- file.path(scratch, "own-covariates.csv")
  write.csv(rows, file, row.names = FALSE, na = "")
  file
}

# Long runs on one thread, so that Node's start counts for little.
bench_wasm <- function(survey) {
  small <- c(bayes_args("bench/data/simulated-common.csv"), "--draws", "400000")
  large <- c(bayes_args(survey), "--draws", "400000")
  jobs <- list(
    "`bayes`, a small survey" = small,
    "`bayes --counts poisson`, a small survey" = c(small, "--counts", "poisson"),
    "`bayes`, 1,000 sightings" = large,
    "`bayes --counts poisson`, 1,000 sightings" = c(large, "--counts", "poisson"),
    "`bayes`, 1,000 sightings with a continuous covariate" =
      c(bayes_args(with_own_covariates(survey)), "--draws", "40000"),
    "`pva`" = c(amakusa, "--trials", "100000")
  )
  table_head("work", "Debian (s)", "WebAssembly (s)", "ratio")
  for (work in names(jobs)) {
    words <- paste(shQuote(c(jobs[[work]], "--threads", 1)), collapse = " ")
    times <- vapply(hyperfine(paste(system_programs[c(1, 4)], words), "-N", "--runs", 3), median, 0)
    table_row(work, vapply(times, short, ""), sprintf("%.1f", times[2] / times[1]))
  }
}
