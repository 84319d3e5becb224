# The files of this computer, served to the WebAssembly module. wasm/r_host.js asks, and says what each answer holds.

# The module has one root, under which it sees a drive of Windows as a folder.
host_path <- function(path) {
  if (is_windows()) sub("^.*/([A-Za-z]:)/?", "\\1/", path) else as_bytes(path)
}

# An answer that has a code, such as ENOENT, is a failure.
unless_failed <- function(succeeded, path) {
  if (succeeded) return(list())
  list(code = if (file.access(dirname(path), 2) != 0) "EACCES" else "EIO")
}

names_in <- function(path) list.files(path, all.files = TRUE, no.. = TRUE)

host_entry <- function(path) {
  target <- Sys.readlink(path)
  if (!is.na(target) && nzchar(target)) {
    return(list(kind = "link", identity = from_bytes(path), size = 0, changed = 0, writable = TRUE))
  }
  about <- file.info(path, extra_cols = FALSE)
  if (is.na(about$isdir)) return(list(code = "ENOENT"))
  list(kind = if (about$isdir) "folder" else "file", identity = from_bytes(normalizePath(path)), size = about$size,
       changed = 1000 * floor(as.numeric(about$mtime)), writable = is_windows() || file.access(path, 2)[[1]] == 0)
}

host_read <- function(path) {
  if (file.access(path, 4) != 0) return(list(code = "EACCES"))
  session$engine$assign("bytes", read_bytes(path))
  list()
}

host_write <- function(path, append) {
  bytes <- session$engine$get("bytes")
  size <- length(bytes) + if (append) file.size(path) else 0
  connection <- file(path, if (append) "ab" else "wb", raw = TRUE)
  tryCatch(writeBin(bytes, connection), finally = close(connection))
  # R only warns of a write that fell short.
  if (file.size(path) == size) list() else list(code = "ENOSPC")
}

host_make_folder <- function(path) {
  made <- dir.create(path)
  if (!made && file.exists(path)) list(code = "EEXIST") else unless_failed(made, path)
}

host_remove_folder <- function(path) {
  if (length(names_in(path)) > 0) return(list(code = "ENOTEMPTY"))
  unless_failed(unlink(path, recursive = TRUE, expand = FALSE) == 0, path)
}

host_print <- function(stream) {
  session$printed[[stream]] <- c(session$printed[[stream]], session$engine$get("bytes"))
  list()
}

serve <- function(operation, path, to, append, stream) {
  if (operation == "print") return(host_print(stream))
  path <- host_path(path)
  answer <- function() {
    switch(operation,
      entry = host_entry(path),
      link_target = list(target = from_bytes(Sys.readlink(path))),
      list = list(names = Filter(validUTF8, from_bytes(names_in(path)))),
      read = host_read(path),
      write = host_write(path, append),
      make_folder = host_make_folder(path),
      remove_folder = host_remove_folder(path),
      remove = unless_failed(file.remove(path), path),
      rename = unless_failed(file.rename(path, host_path(to)), path)
    )
  }
  tryCatch(suppressWarnings(answer()), error = function(error) unless_failed(FALSE, path))
}
