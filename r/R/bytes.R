# Between R's strings and the bytes of the program and the system.

is_windows <- function() .Platform$OS.type == "windows"

# UTF-8 that R will hand to the system as it is, whatever the locale; and back.
as_bytes <- function(text) `Encoding<-`(enc2utf8(text), "unknown")
from_bytes <- function(text) if (is_windows()) enc2utf8(text) else `Encoding<-`(text, "UTF-8")

as_utf8 <- function(bytes) `Encoding<-`(rawToChar(bytes), "UTF-8")

read_bytes <- function(path) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", file.size(path))
}
