# Between R's strings and the bytes of the program and the system.

is_windows <- function() .Platform$OS.type == "windows"

# In the C locale, enc2utf8() alone would spell out the bytes of what is already UTF-8, as <c3><bc>.
in_utf8 <- function(text) {
  unmarked <- which(Encoding(text) == "unknown" & validUTF8(text) & is.na(iconv(text, "", "UTF-8")))
  text[unmarked] <- `Encoding<-`(text[unmarked], "UTF-8")
  enc2utf8(text)
}

# Text that R will hand to the system as it is, whatever the locale; and back.
as_bytes <- function(text) if (is_windows()) text else `Encoding<-`(in_utf8(text), "unknown")
from_bytes <- function(text) if (is_windows()) enc2utf8(text) else `Encoding<-`(text, "UTF-8")

# Paths for the program, with ~ written out.
expand_home <- function(paths) if (length(paths) > 0) from_bytes(path.expand(as_bytes(paths)))

as_utf8 <- function(bytes) `Encoding<-`(rawToChar(bytes), "UTF-8")

read_bytes <- function(path) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", file.size(path))
}
