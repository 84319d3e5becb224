# From R values to the program's arguments. Data frames and results go through files in `work`.

# The options that take NAME=VALUE.
pair_options <- c("where", "column", "removals", "area", "sweep", "set")

as_file <- function(value, name, work) {
  is_result <- inherits(value, "iruka_result")
  taken <- sub("[.][a-z]+$", "", list.files(work))
  path <- file.path(work, paste0(utils::tail(make.unique(c(taken, name), "-"), 1), if (is_result) ".json" else ".csv"))
  if (is_result) writeLines(value$json, path, useBytes = TRUE) else write_table(value, name, path)
  from_bytes(path)
}

# c(species = "minke") is "species=minke".
as_pairs <- function(keys, text) {
  if (is.null(keys)) text else ifelse(nzchar(keys), paste0(in_utf8(keys), "=", text), text)
}

as_plain_values <- function(value, name) {
  if (has_unit(value)) {
    refuse("`", name, "` is in ", as.character(units(value)), ", but takes plain numbers. Convert it to the unit that ",
           "the option is in, and use as.numeric().")
  }
  text <- as_text(value, paste0("`", name, "`"))
  if (anyNA(text)) refuse("`", name, "` has a missing value. Remove it.")
  text
}

# One text for each value. The values of an element of a list are joined, but each is a condition of `where`.
as_values <- function(value, name, work) {
  if (is_table(value) || inherits(value, "iruka_result")) return(as_file(value, name, work))
  if (inherits(value, "formula")) return(deparse1(value[[length(value)]], backtick = TRUE))
  keys <- if (name %in% pair_options) names(value)
  if (!is.list(value) || inherits(value, "POSIXlt")) return(unname(as_pairs(keys, as_plain_values(value, name))))
  if (any(lengths(value) == 0)) refuse("`", name, "` has an element with no value. Give it one, or remove it.")
  if (!is.null(keys)) value[nzchar(keys)] <- lapply(value[nzchar(keys)], without_names)
  texts <- lapply(value, as_values, name, work)
  if (name != "where") texts <- lapply(texts, paste, collapse = ",")
  unname(as_pairs(rep(keys, lengths(texts)), as.character(unlist(texts))))
}

without_names <- function(value) if (is.atomic(value) && !is.matrix(value)) unname(value) else value

as_flags <- function(options, work) {
  options <- Filter(function(value) length(value) > 0, options)
  if (!all(nzchar(names(options)))) refuse("Every option needs a name, as in truncation = 3.")
  flag <- function(value, name) {
    start <- paste0("--", gsub("[._]", "-", name))
    is_switch <- (isTRUE(value) || isFALSE(value)) && !(name %in% pair_options && !is.null(names(value)))
    if (is_switch) start[value] else paste0(start, "=", as_values(value, name, work))
  }
  unlist(Map(flag, options, names(options)), use.names = FALSE)
}
