# A file cannot say that a column of numbers is a factor, so the formulas must.

# A name as the program compares it: without case, punctuation or a unit in brackets.
name_key <- function(names) {
  gsub("[^a-z0-9[:^ascii:]]", "", tolower(sub("(.)[([][^([]*[])]$", "\\1", in_utf8(names))), perl = TRUE)
}

# The columns of all the data frames within a value.
columns_in <- function(value) {
  if (is.data.frame(value)) return(unclass(value))
  if (is.list(value) && !is.object(value)) do.call(c, lapply(unname(value), columns_in))
}

is_number <- function(text) grepl("^ *[-+]?[.,]?[0-9][0-9.,' ]*([eE][-+]?[0-9]+)? *$", text)

# The column that a formula means by a name, or NULL. `renames` are the values of --column.
column_named <- function(name, columns, renames) {
  renamed <- name_key(sub("=.*", "", renames)) == name_key(name)
  if (any(renamed)) name <- trimws(sub("^[^=]*=", "", renames[renamed][1]))
  places <- c(which(names(columns) == name), which(name_key(names(columns)) == name_key(name)))
  if (length(places) > 0) columns[[places[1]]]
}

# The variables to which the program gives levels of its own.
is_built_in <- function(name, option) {
  if (option == "mr") return(name_key(name) == "observer")
  option %in% c("phi", "p") && (name %in% c("time", "Time") || name_key(name) == "group")
}

mark_variable <- function(variable, option, columns, renames) {
  name <- gsub("`", "", variable, fixed = TRUE)
  column <- if (!is_built_in(name, option)) column_named(name, columns, renames)
  if (is.factor(column) && any(is_number(levels(column)))) return(paste0("factor(", variable, ")"))
  if (is.character(column) && all(is_number(column) | column %in% c(NA, "", "NA"))) {
    text <- paste0("The column '", name, "' holds numbers as text, and `", option, "` gives it a slope. Convert it ",
                   "with as.numeric() to keep the slope, or with factor() for categories.")
    warning(warningCondition(text, code = "text-covariate", class = "iruka_warning"))
  }
  variable
}

# Puts factor() around each bare variable that is a factor with numbers among its levels.
mark_formula <- function(formula, option, columns, renames) {
  # A call is matched only to be skipped.
  variable <- "[\\w.]+ *\\((`[^`]*`|[^)])*\\)(*SKIP)(*FAIL)|`[^`]*`|[\\w.[:^ascii:]]+"
  found <- gregexpr(variable, formula, perl = TRUE)
  marked <- vapply(regmatches(formula, found)[[1]], mark_variable, "", option, columns, renames)
  regmatches(formula, found) <- list(marked)
  formula
}

# The flags, with the factors of the data frames in `values` marked in their formulas.
mark_factors <- function(flags, values) {
  columns <- columns_in(values)
  renames <- sub("^--column=", "", grep("^--column=", flags, value = TRUE))
  parts <- regmatches(flags, regexec("^(--(sweep=)?(scale|mr|phi|p)=)(.*)$", flags))
  for (i in which(lengths(parts) > 0 & length(columns) > 0)) {
    flags[i] <- paste0(parts[[i]][2], mark_formula(in_utf8(parts[[i]][5]), parts[[i]][4], columns, renames))
  }
  flags
}
