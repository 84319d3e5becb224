# Finding the program and running it. No shell is involved.

iruka_path <- function() {
  named <- getOption("iruka.program", Sys.getenv("IRUKA_PROGRAM"))
  path <- if (nzchar(named)) path.expand(named) else unname(Sys.which("iruka"))
  if (!file.exists(path)) {
    stop("The iruka program was not found", if (nzchar(named)) paste(" at", named),
         ". Install it, or give its path with options(iruka.program = ...).", call. = FALSE)
  }
  path
}

iruka_available <- function() !inherits(try(iruka_path(), silent = TRUE), "try-error")

iruka_example <- function(name, folder = file.path(tempdir(), name)) {
  run_program(c("example", paste0("--out=", path.expand(folder)), "--", name))
  folder
}

# Returns standard output. A refusal or a failure becomes an R error of that class.
run_program <- function(arguments, relabel = identity) {
  ended <- processx::run(iruka_path(), enc2utf8(arguments), error_on_status = FALSE, encoding = "UTF-8")
  if (ended$status != 0) {
    text <- relabel(sub("^iruka: ", "", trimws(ended$stderr)))
    stop(errorCondition(text, class = c(if (ended$status == 2) "iruka_refused" else "iruka_failed", "iruka_error")))
  }
  ended$stdout
}

# `inputs` are the stage's files, and `options` its flags by name.
run_stage <- function(stage, inputs, options) {
  work <- tempfile("iruka")
  dir.create(work)
  on.exit(unlink(work, recursive = TRUE))
  keep <- !is.null(options[["out"]])
  folder <- if (keep) path.expand(options[["out"]]) else file.path(work, "results")
  options[["out"]] <- folder
  relabel <- function(text) gsub(paste0(work, "/"), "", text, fixed = TRUE)

  flags <- mark_factors(as_flags(options, work), list(inputs, options))
  arguments <- c(stage, flags, "--", path.expand(as_values(inputs, "data", work)))
  text <- relabel(run_program(arguments, relabel))
  result <- iruka_read(file.path(folder, "result.json"))
  result$reading$table <- relabel(result$reading$table)
  result$text <- if (keep) text else sub("\nReport: [^\n]*\n$", "", text)
  for (i in seq_len(nrow(result$warnings))) {
    code <- result$warnings$code[i]
    warning(warningCondition(relabel(result$warnings$message[i]), code = code, class = "iruka_warning"))
  }
  result
}
