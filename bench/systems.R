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

# Long runs on one thread, so that Node's start counts for little.
bench_wasm <- function(survey) {
  jobs <- list(
    "`bayes`, a small survey" = c(bayes_args("bench/data/simulated-common.csv"), "--draws", "100000"),
    "`bayes`, 1,000 sightings" = c(bayes_args(survey), "--draws", "40000"),
    "the same with `--counts poisson`" = c(bayes_args(survey), "--counts", "poisson", "--draws", "100000"),
    "`pva`" = c(amakusa, "--trials", "100000")
  )
  table_head("work", "Debian (s)", "WebAssembly (s)", "ratio")
  for (work in names(jobs)) {
    words <- paste(shQuote(c(jobs[[work]], "--threads", 1)), collapse = " ")
    times <- vapply(hyperfine(paste(system_programs[c(1, 4)], words), "-N", "--runs", 3), median, 0)
    table_row(work, vapply(times, short, ""), sprintf("%.1f", times[2] / times[1]))
  }
}
