# From R values to the program's arguments. Data frames and results go through files in `work`.

# The shortest text that reads back as the same number.
as_digits <- function(numbers) {
  text <- sprintf("%.15g", numbers)
  ifelse(is.finite(numbers) & suppressWarnings(as.numeric(text)) != numbers, sprintf("%.17g", numbers), text)
}

as_cells <- function(column) {
  if (is.list(column) || !is.null(dim(column))) stop("Each column must be a plain vector.", call. = FALSE)
  text <- if (is.numeric(column)) as_digits(column) else enc2utf8(as.character(column))
  ifelse(is.na(column), "", paste0('"', gsub('"', '""', text, fixed = TRUE), '"'))
}

write_table <- function(table, path) {
  rows <- do.call(paste, c(unname(lapply(table, as_cells)), sep = ","))
  writeLines(c(paste(as_cells(names(table)), collapse = ","), rows), path, useBytes = TRUE)
}

# A square matrix with names, such as a covariance, is a table whose first column holds its row names.
as_table <- function(value) {
  if (is.matrix(value)) data.frame(id = rownames(value), value, check.names = FALSE) else value
}

as_file <- function(value, name, work) {
  is_result <- inherits(value, "iruka_result")
  taken <- sub("[.][a-z]+$", "", list.files(work))
  path <- file.path(work, paste0(utils::tail(make.unique(c(taken, name), "-"), 1), if (is_result) ".json" else ".csv"))
  if (is_result) writeLines(value$json, path, useBytes = TRUE) else write_table(as_table(value), path)
  path
}

# c(species = "minke") is "species=minke".
as_pairs <- function(keys, text) if (is.null(keys)) text else ifelse(nzchar(keys), paste0(keys, "=", text), text)

# One text for each value.
as_values <- function(value, name, work) {
  if (is.data.frame(value) || is.matrix(value) || inherits(value, "iruka_result")) return(as_file(value, name, work))
  if (inherits(value, "formula")) return(deparse1(value[[length(value)]], backtick = TRUE))
  if (is.list(value)) {
    text <- vapply(value, function(one) paste(as_values(one, name, work), collapse = ","), "")
  } else {
    if (anyNA(value)) stop("`", name, "` has a missing value.", call. = FALSE)
    text <- if (is.numeric(value)) as_digits(value) else as.character(value)
  }
  unname(if (name %in% c("where", "column", "removals", "area", "sweep", "set")) as_pairs(names(value), text) else text)
}

as_flags <- function(options, work) {
  options <- Filter(function(value) length(value) > 0 && !isFALSE(value), options)
  if (!all(nzchar(names(options)))) stop("Every option needs a name, as in truncation = 3.", call. = FALSE)
  flag <- function(value, name) {
    start <- paste0("--", gsub("[._]", "-", name))
    if (isTRUE(value)) start else paste0(start, "=", as_values(value, name, work))
  }
  unlist(Map(flag, options, names(options)), use.names = FALSE)
}
