# Running and timing the program, and printing what was found.

program <- "build/iruka"
scratch <- "build/bench"

# The rows of the program's result.
estimates <- function(args) {
  text <- processx::run(program, c(args, "--json"))$stdout
  jsonlite::fromJSON(text)$estimates
}

# The estimate in the first row with this quantity and these labels.
figure <- function(rows, quantity, ...) {
  wanted <- c(list(quantity = quantity), list(...))
  for (label in names(wanted)) rows <- rows[rows[[label]] %in% wanted[[label]], ]
  rows$estimate[1]
}

command_line <- function(args, threads = 1) paste(shQuote(c(program, args, "--threads", threads)), collapse = " ")

# Timing from R would add some 20 ms to start a process.
hyperfine_results <- function(commands, ...) {
  report <- tempfile()
  processx::run("hyperfine", c(..., "--export-json", report, commands))
  jsonlite::fromJSON(report)$results
}

# A list with the seconds of each run of each command.
hyperfine <- function(commands, ...) hyperfine_results(commands, ...)$times

# The mean CPU time of a command: the user's and the system's.
cpu_seconds <- function(command, runs) {
  timed <- hyperfine_results(command, "-N", "--runs", runs)
  timed$user + timed$system
}

# The seconds of each run of the whole process, on one thread.
run_seconds <- function(args, runs) hyperfine(command_line(args), "-N", "--runs", runs)[[1]]

# On a shared machine the fastest run is the one least disturbed; beside a peer that runs once, the median is fairer.
seconds <- function(args, runs = 7) median(run_seconds(args, runs))

# The seconds of one thread, of two, and of two one-thread processes at once, with a row for each round. The three
# take turns so that a change in the machine's speed falls on all alike.
thread_seconds <- function(args, rounds = 15) {
  one <- command_line(args)
  scripts <- c(one = one, two = command_line(args, 2), pair = paste(one, "&", one, "&& wait $!"))
  times <- unlist(hyperfine(rep(scripts, rounds), "--runs", 1))
  as.data.frame(matrix(times, rounds, byrow = TRUE, dimnames = list(NULL, names(scripts))))
}

# Seconds and peak megabytes of one run on one thread.
cost <- function(args) {
  report <- tempfile()
  processx::run("/usr/bin/time", c("-f", "%e %M", "-o", report, program, args, "--threads", "1"))
  scan(report, quiet = TRUE) / c(1, 1024)
}

# The path of a data set simulated from a design.
simulated <- function(design, name, changes = character()) {
  folder <- file.path(scratch, name)
  processx::run(program, c("simulate", design, "--out", folder, sprintf("--set=%s", changes)))
  file.path(folder, "simulated.csv")
}

short <- function(value) format(signif(value, 3), big.mark = ",", scientific = FALSE)

table_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

table_head <- function(...) {
  cat("\n")
  table_row(...)
  table_row(rep("---", length(c(...))))
}

# A speed means nothing beside a different answer, so that stops the run.
agree <- function(ours, theirs, tolerance) {
  if (!isTRUE(abs(ours / theirs - 1) <= tolerance)) stop("The answers differ: ", ours, " and ", theirs)
  paste(short(ours), "and", short(theirs))
}
