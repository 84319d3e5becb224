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
}
