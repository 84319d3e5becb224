# Data frames and matrices as CSV files.

refuse <- function(...) stop(errorCondition(paste0(...), class = c("iruka_refused", "iruka_error")))

# A vector that was read back by readRDS() has no methods until its package is loaded.
need_package <- function(package, what) {
  if (!requireNamespace(package, quietly = TRUE)) refuse(what, " needs the package ", package, ". Install it.")
}

# The shortest text that reads back as the same number.
as_digits <- function(numbers) {
  text <- sprintf("%.15g", numbers)
  ifelse(is.finite(numbers) & suppressWarnings(as.numeric(text)) != numbers, sprintf("%.17g", numbers), text)
}

has_unit <- function(values) inherits(values, c("units", "difftime"))

# One text for each value, or NA. `what` names the values in messages.
as_text <- function(values, what) {
  if (inherits(values, "integer64")) {
    need_package("bit64", what)
    return(bit64::as.character.integer64(values))
  }
  if (has_unit(values)) values <- as.vector(unclass(values))
  # A time keeps its own zone, and so its date.
  if (inherits(values, "POSIXt")) return(sub(" 00:00:00$", "", format(values, "%Y-%m-%d %H:%M:%S")))
  text <- if (is.numeric(values) && !isS4(values)) as_digits(as.double(values)) else in_utf8(as.character(values))
  replace(text, as.vector(is.na(values)), NA)
}

# The program's names for units, and those of the package units.
known_units <- c(cm = "cm", m = "m", km = "km", nmi = "nautical_mile", mi = "mi", ft = "ft", cm2 = "cm2", m2 = "m2",
                 km2 = "km2", nmi2 = "nautical_mile2", mi2 = "mi2", ft2 = "ft2", ha = "hectare")

# The unit of a column as a header states it, or "".
unit_of <- function(column, what) {
  if (inherits(column, "difftime")) return(units(column))
  if (!inherits(column, "units")) return("")
  need_package("units", what)
  own <- units::deparse_unit(column)
  if (own %in% c("", "1")) return("")
  if (own %in% c("\u00b0", "degree")) return("degrees")
  # Headers are compared without punctuation, where km-2 would pass for km2.
  if (grepl("-[0-9]", own)) return(gsub("([^ ]+)-(1\\b)?", "per \\1", own, perl = TRUE))
  one <- units::as_units(1, units(column))
  size_in <- function(unit) {
    tryCatch(as.numeric(units::set_units(one, unit, mode = "standard")), error = function(error) NA_real_)
  }
  sizes <- vapply(known_units, size_in, 0)
  same <- names(which(abs(sizes - 1) < 1e-9))
  if (length(same) > 0) return(same[1])
  if (!all(is.na(sizes[c("m", "m2")]))) {
    refuse(what, " is in ", own, ", which iruka does not know. Convert it with units::set_units(), as to m, km or km2.")
  }
  own
}

as_header <- function(name, unit, what) {
  if (!nzchar(unit) || endsWith(name, paste0("(", unit, ")"))) return(name)
  if (grepl("[])]$", name)) refuse(what, " is in ", unit, ", which its name does not say. Rename it, without brackets.")
  paste0(name, " (", unit, ")")
}

# A column's header and cells.
as_cells <- function(column, name, table) {
  what <- sprintf("The column '%s' of `%s`", name, table)
  if (!inherits(column, "POSIXlt") && (is.list(column) || length(column) != NROW(column))) {
    refuse(what, " is a list or a matrix. Give it one value for each row, or remove it.")
  }
  text <- c(in_utf8(as_header(name, unit_of(column, what), what)), as_text(column, what))
  ifelse(is.na(text), "", paste0('"', gsub('"', '""', text, fixed = TRUE), '"'))
}

is_table <- function(value) is.data.frame(value) || is.matrix(value) || inherits(value, "Matrix")

is_square <- function(value) nrow(value) == ncol(value) && is.numeric(as.matrix(value))

# The row names of a matrix, or of a covariance as a data frame, become a first column.
as_table <- function(value, name) {
  is_covariance <- name == "covariance" && is_square(value)
  if (is.data.frame(value) && !is_covariance) return(value)
  value <- as.matrix(value)
  if (is.null(colnames(value))) refuse("`", name, "` is a matrix without column names. Give them with dimnames().")
  ids <- rownames(value)
  if (is.null(ids) && is_covariance) ids <- colnames(value)
  if (is.null(ids)) as.data.frame(value) else data.frame(id = ids, value, check.names = FALSE)
}

write_table <- function(value, name, path) {
  columns <- Filter(function(column) !inherits(column, "sfc"), unclass(as_table(value, name)))
  cells <- unname(Map(as_cells, columns, names(columns), name))
  writeLines(do.call(paste, c(cells, sep = ",")), path, useBytes = TRUE)
}
