# Finding the program and running it.

# What is found out once in an R session, and the module's engine.
session <- list2env(list(versions = list()))

named_program <- function(named) {
  path <- if (named == "wasm") module_path() else path.expand(named)
  if (!file.exists(path)) {
    stop("The iruka program was not found at ", named, ". Install it, or give its path with ",
         "options(iruka.program = ...).", call. = FALSE)
  }
  path
}

# A program on the search path comes first, unless it is older than what the package carries.
found_program <- function() {
  on_path <- unname(Sys.which("iruka"))
  if (isTRUE(version_of(on_path) >= utils::packageVersion("iruka"))) return(on_path)
  if (!is.null(version_of(carried_program()))) return(carried_program())
  if (nzchar(module_path())) return(module_path())
  if (nzchar(on_path)) return(on_path)
  stop("The iruka program was not found. Install it, or give its path with options(iruka.program = ...).",
       call. = FALSE)
}

iruka_path <- function() {
  named <- getOption("iruka.program", Sys.getenv("IRUKA_PROGRAM"))
  path <- if (nzchar(named)) named_program(named) else found_program()
  if (path == module_path()) module_engine()
  path
}

iruka_available <- function() !inherits(try(iruka_path(), silent = TRUE), "try-error")

iruka_example <- function(name, folder = file.path(tempdir(), name)) {
  run_program(c("example", paste0("--out=", expand_home(folder)), "--", name))
  folder
}

# Returns standard output. A refusal or a failure becomes an R error of that class.
run_program <- function(arguments, relabel = identity) {
  program <- iruka_path()
  arguments <- in_utf8(arguments)
  ended <- if (program == module_path()) run_module(arguments) else run_native(program, arguments)
  if (ended$status != 0) {
    text <- relabel(sub("^iruka: ", "", trimws(as_utf8(ended$stderr))))
    if (!nzchar(text)) text <- paste0("The program ", program, " stopped with status ", ended$status, ".")
    stop(errorCondition(text, class = c(if (ended$status == 2) "iruka_refused" else "iruka_failed", "iruka_error")))
  }
  as_utf8(ended$stdout)
}

# `inputs` are the stage's files, and `options` its flags by name.
run_stage <- function(stage, inputs, options) {
  if ("help" %in% names(options)) refuse("See ?iruka_", stage, " for the options.")
  work <- tempfile("iruka")
  dir.create(work)
  work <- normalizePath(work, "/")
  on.exit(unlink(work, recursive = TRUE))
  keep <- !is.null(options[["out"]])
  folder <- if (keep) expand_home(options[["out"]]) else from_bytes(file.path(work, "results"))
  options[["out"]] <- folder
  relabel <- function(text) gsub(paste0(from_bytes(work), "/"), "", text, fixed = TRUE)

  flags <- mark_factors(as_flags(options, work), list(inputs, options))
  arguments <- c(stage, flags, "--", expand_home(as_values(inputs, "data", work)))
  text <- relabel(run_program(arguments, relabel))
  result <- iruka_read(file.path(as_bytes(folder), "result.json"))
  result$reading$table <- relabel(result$reading$table)
  result$text <- if (keep) text else sub("\nReport: [^\n]*\n$", "", text)
  for (i in seq_len(nrow(result$warnings))) {
    code <- result$warnings$code[i]
    warning(warningCondition(relabel(result$warnings$message[i]), code = code, class = "iruka_warning"))
  }
  result
}
