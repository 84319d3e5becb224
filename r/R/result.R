# A result in R: its estimates, its text and its draws.

figure_names <- c("estimate", "se", "cv", "lower", "upper", "df", "mean", "mcse", "ess", "rhat", "p_value")

# A data frame from records that need not all have the same fields.
as_frame <- function(records, first) {
  found <- unique(c(first, unlist(lapply(records, names))))
  fields <- c(setdiff(found, figure_names), intersect(figure_names, found))
  column <- function(field) c(logical(), unlist(lapply(records, function(one) c(one[[field]], NA)[1])))
  data.frame(sapply(fields, column, simplify = FALSE), check.names = FALSE)
}

# A row for each column that was read. An unused one has no role.
as_reading <- function(tables) {
  columns <- do.call(c, lapply(tables, function(table) table$columns))
  field <- function(records, name) vapply(records, function(one) c(one[[name]], NA_character_)[1], "")
  data.frame(table = rep(field(tables, "table"), vapply(tables, function(table) length(table$columns), 0L)),
             column = field(columns, "name"), role = field(columns, "role"))
}

new_result <- function(parsed, json) {
  steps <- lapply(parsed$steps, function(step) new_result(step, attr(step, "json")))
  names(steps) <- vapply(parsed$steps, function(step) step$name, "")
  structure(class = "iruka_result", list(
    stage = parsed$stage, settings = lapply(parsed$settings, unlist),
    estimates = as_frame(parsed$estimates, "quantity"), warnings = as_frame(parsed$warnings, c("code", "message")),
    highlights = parsed$highlights, draws = parsed$draws, pages = c(list(parsed$page), parsed$group_pages),
    reading = as_reading(parsed$reading), steps = steps, text = paste0(parsed$page$headline, "\n"), json = json
  ))
}

# The tables that some stages write beside their result.
data_files <- c(simulate = "simulated.csv", segments = "segments.csv", surface = "cells.csv")

iruka_read <- function(path) {
  if (is.character(path) && anyNA(iconv(path[Encoding(path) == "UTF-8"], "UTF-8", ""))) path <- as_bytes(path)
  json <- paste(readLines(path, encoding = "UTF-8", warn = FALSE), collapse = "\n")
  parsed <- tryCatch(parse_json(sub("^\ufeff", "", json)), error = function(why) NULL, warning = function(why) NULL)
  if (!is.list(parsed) || !is.character(parsed[["stage"]])) {
    refuse(path, " is not a whole result of iruka. Give the result.json that it wrote.")
  }
  result <- new_result(parsed, json)
  data <- file.path(dirname(path), data_files[result$stage])
  if (result$stage %in% names(data_files) && file.exists(data)) {
    result$data <- utils::read.csv(data, check.names = FALSE, encoding = "UTF-8")
  }
  result
}

print.iruka_result <- function(x, ...) {
  cat(x$text)
  invisible(x)
}

# The generic's arguments pass through `...`, and are not used.
as.data.frame.iruka_result <- function(x, ...) x$estimates

# The row with exactly these labels.
find_row <- function(rows, key) {
  wanted <- c(list(quantity = key$quantity), key$labels)
  matches <- function(label) if (is.null(wanted[[label]])) is.na(rows[[label]]) else rows[[label]] %in% wanted[[label]]
  which(Reduce(`&`, lapply(setdiff(names(rows), c(figure_names, "unit")), matches)))[1]
}

summary.iruka_result <- function(object, ...) {
  if (length(object$steps) > 0) return(lapply(object$steps, summary))
  rows <- object$estimates[vapply(object$highlights, find_row, 0L, rows = object$estimates), , drop = FALSE]
  rows <- rows[setdiff(names(rows)[colSums(!is.na(rows)) > 0], c("df", "mean", "mcse"))]
  rownames(rows) <- NULL
  structure(list(headline = object$pages[[1]]$headline, estimates = rows, warnings = object$warnings,
                 reading = object$reading),
            class = "summary.iruka_result")
}

print.summary.iruka_result <- function(x, ...) {
  writeLines(c(strwrap(x$headline), ""))
  # A check has no estimates, and shows how the columns were read.
  shown <- if (nrow(x$estimates) > 0) x$estimates else x$reading
  if (NROW(shown) > 0) print(shown, digits = 4, row.names = FALSE)
  writeLines(strwrap(sprintf("Warning [%s]: %s", x$warnings$code, x$warnings$message), exdent = 2))
  invisible(x)
}

# The method of posterior::as_draws(). Variables are named as in draws.csv.
result_draws <- function(x, ...) {
  if (length(x$draws) == 0) stop("This ", x$stage, " result has no draws.", call. = FALSE)
  name <- function(one) {
    paste0(one$quantity, if (length(one$labels) > 0) sprintf("[%s]", paste(one$labels, collapse = ",")))
  }
  # Groups whose bootstrap lost different numbers of sets are cut to the shortest.
  count <- min(vapply(x$draws, function(one) length(one$values), 0L))
  chains <- x$draws[[1]]$chains
  values <- vapply(x$draws, function(one) as.numeric(one$values[seq_len(count)]), numeric(count))
  posterior::as_draws_array(array(values, c(count / chains, chains, length(x$draws)),
                                  list(NULL, NULL, vapply(x$draws, name, ""))))
}
