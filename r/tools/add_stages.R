# Gives the package a function and its documentation for each of the program's stages that it lacks.
# Arguments: the program, and the package's folder.

# Their summaries, by name.
stages_of <- function(program) {
  lines <- grep("^  [a-z0-9]+  ", system2(program, "--help", stdout = TRUE), value = TRUE)
  summaries <- stats::setNames(sub("^  [a-z0-9]+ +", "", lines), sub("^  ([a-z0-9]+) .*", "\\1", lines))
  summaries[names(summaries) != "example"]
}

insert_before <- function(lines, start, text) append(lines, text, which(startsWith(lines, start)) - 1)

add_stage <- function(package, stage, summary) {
  code_file <- file.path(package, "R", "stages.R")
  code <- readLines(code_file)
  name <- paste0("iruka_", stage)
  if (any(startsWith(code, paste(name, "<-")))) return(invisible())
  definition <- sprintf('%s <- function(data, ...) run_stage("%s", data, list(...))', name, stage)
  writeLines(insert_before(code, "iruka_run <-", c(definition, "")), code_file)

  page_file <- file.path(package, "man", "iruka_stages.Rd")
  page <- insert_before(readLines(page_file), "\\alias{iruka_run}", sprintf("\\alias{%s}", name))
  page <- insert_before(page, "\\code{run}", sprintf("\\code{%s} \\tab %s \\cr", stage, gsub("%", "\\\\%", summary)))
  writeLines(insert_before(page, "iruka_run(", paste0(name, "(data, ...)")), page_file)
  message("Added ", name)
}

arguments <- commandArgs(trailingOnly = TRUE)
summaries <- stages_of(arguments[1])
for (stage in names(summaries)) add_stage(arguments[2], stage, summaries[[stage]])
