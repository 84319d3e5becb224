# The program as a process of its own.

# On Windows no shell is involved: the program splits its own command line, by the rules of C.
quote_for_windows <- function(arguments) {
  lost <- arguments[is.na(iconv(arguments, "UTF-8", ""))]
  if (length(lost) > 0) refuse("This R cannot pass ", lost[1], " to a program. Update to R 4.2 or later.")
  paste0('"', sub("(\\\\+)$", "\\1\\1", gsub('(\\\\*)"', '\\1\\1\\\\"', arguments)), '"')
}

run_native <- function(program, arguments) {
  streams <- tempfile(c("stdout", "stderr"))
  on.exit(unlink(streams, expand = FALSE))
  file.create(streams)
  words <- if (is_windows()) quote_for_windows(arguments) else shQuote(as_bytes(arguments))
  status <- suppressWarnings(system2(program, words, stdout = streams[1], stderr = streams[2]))
  list(status = status, stdout = read_bytes(streams[1]), stderr = read_bytes(streams[2]))
}

# NULL if the program does not start here. It is asked once in a session.
version_of <- function(program) {
  if (!file.exists(program)) return(NULL)
  key <- paste(program, as.numeric(file.mtime(program)))
  if (is.null(session$versions[[key]])) {
    session$versions[[key]] <- tryCatch(rawToChar(run_native(program, "--version")$stdout), error = function(error) "")
  }
  said <- session$versions[[key]]
  if (grepl("^iruka [0-9]+([.][0-9]+)+\n$", said, useBytes = TRUE)) package_version(trimws(sub("iruka", "", said)))
}

carried_program <- function() {
  system <- paste(Sys.info()[c("sysname", "machine")], collapse = " ")
  name <- if (is_windows()) "iruka.exe" else if (system == "Linux x86_64") "iruka" else return("")
  system.file("bin", name, package = "iruka")
}
