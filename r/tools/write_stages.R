# Gives the package a function for each of the program's stages that it lacks, and writes each stage's help page
# from the program's own. Arguments: the program, and the package's folder.

first_arguments <- c(
  data = "A data frame, or the path of a file.", abundance = "A number, with the option cv, or an earlier result.",
  cv = "The CV of a survey, or an earlier result to take it from.",
  life = "The path of a life history.", design = "The path of a design, or a fit to take one from.",
  assessment = "The path of an assessment file.", correct = "A data frame, a path or an earlier result.",
  combine = "A data frame, a path, an earlier result, or a list of these.",
  trend = "A data frame, a path, an earlier result, or a list of these.",
  project = "The path of a life history, or a result of iruka_mortality."
)

# Their summaries, by name.
stages_of <- function(program) {
  lines <- grep("^  [a-z0-9]+  ", system2(program, "--help", stdout = TRUE), value = TRUE)
  summaries <- stats::setNames(sub("^  [a-z0-9]+ +", "", lines), sub("^  ([a-z0-9]+) .*", "\\1", lines))
  summaries[names(summaries) != "example"]
}

# An option as R spells it.
as_argument <- function(text) {
  flags <- gregexpr("--[a-z0-9][a-z0-9-]*", text)
  regmatches(text, flags) <- lapply(regmatches(text, flags), function(flag) chartr("-", "_", substring(flag, 3)))
  text
}

as_rd <- function(text) gsub("([%{}\\\\])", "\\\\\\1", text)

# A row for each option, from the man page, which gives a line to its spelling and a line to its meaning.
options_of <- function(man_page, stage) {
  section <- cumsum(grepl("^[.]S[SH] ", man_page))
  lines <- man_page[section == section[startsWith(man_page, paste0(".SS iruka ", stage, " "))]]
  at <- which(startsWith(lines, ".B --") & lines != ".B --json")
  words <- strsplit(as_argument(lines[at]), " ")
  data.frame(name = vapply(words, `[`, "", 2), value = vapply(words, function(one) c(one[-(1:2)], "TRUE")[1], ""),
             meaning = as_rd(as_argument(lines[at + 1])))
}

add_function <- function(code_file, stage) {
  code <- readLines(code_file)
  if (any(startsWith(code, paste0("iruka_", stage, " <-")))) return()
  definition <- sprintf('iruka_%s <- function(data, ...) run_stage("%s", data, list(...))', stage, stage)
  writeLines(append(code, c(definition, ""), which(startsWith(code, "iruka_run <-")) - 1), code_file)
}

help_page <- function(stage, summary, defaults, options, example) {
  name <- paste0("iruka_", stage)
  parameters <- names(defaults)
  usage <- paste0(parameters, ifelse(vapply(defaults, is.null, NA), " = NULL", ""))
  first <- parameters[1]
  named <- options[match(parameters[-(1:2)], options$name), ]
  others <- options[!options$name %in% parameters, ]
  c("% Written by ./dev r-functions, from the program's help. Do not edit.",
    sprintf("\\name{%s}\n\\alias{%s}\n\\title{%s}", name, name, as_rd(summary)),
    sprintf("\\description{Runs the stage \\code{%s}. \\link{iruka} says how R's values become options.}", stage),
    sprintf("\\usage{%s(%s)}", name, toString(usage)),
    "\\arguments{", sprintf("\\item{%s}{%s}", first, stats::na.omit(first_arguments[c(stage, first)])[1]),
    "\\item{...}{The options below, by their full names.}", sprintf("\\item{%s}{%s.}", named$name, named$meaning), "}",
    "\\section{Options}{\\describe{",
    sprintf("\\item{\\code{%s} = %s}{%s.}", others$name, as_rd(others$value), others$meaning), "}}",
    "\\value{An \\code{\\link{iruka_result}}.}",
    if (length(example) > 0) c("\\examples{", "if (iruka_available()) {", paste0("  ", as_rd(example)), "}", "}"))
}

# examples.R has a block for each stage, under a comment with its name.
example_of <- function(lines, stage) {
  block <- cumsum(startsWith(lines, "# "))
  own <- lines[block %in% block[lines == paste("#", stage)]][-1]
  own[nzchar(own)]
}

list_stages <- function(page_file, summaries) {
  page <- readLines(page_file)
  page <- page[!grepl("\\tab ", page, fixed = TRUE)]
  rows <- sprintf("\\code{\\link{iruka_%s}} \\tab %s \\cr", names(summaries), as_rd(summaries))
  writeLines(append(page, rows, which(page == "\\tabular{ll}{")), page_file)
}

arguments <- commandArgs(trailingOnly = TRUE)
within_package <- function(...) file.path(arguments[2], ...)
summaries <- stages_of(arguments[1])
man_page <- gsub("\\-", "-", system2(arguments[1], "--man", stdout = TRUE), fixed = TRUE)
examples <- readLines(within_package("tools", "examples.R"))
functions <- new.env()
for (stage in names(summaries)) {
  add_function(within_package("R", "stages.R"), stage)
  sys.source(within_package("R", "stages.R"), functions)
  defaults <- formals(functions[[paste0("iruka_", stage)]])
  page <- help_page(stage, summaries[[stage]], defaults, options_of(man_page, stage), example_of(examples, stage))
  writeLines(page, within_package("man", paste0("iruka_", stage, ".Rd")))
}
list_stages(within_package("man", "iruka_stages.Rd"), summaries)
