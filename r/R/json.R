# Reads result.json, so that the package needs no other. Objects and arrays become lists.

# A whole array of numbers is one token, since draws are most of a result.
json_token <- '"(?:[^"\\\\]++|\\\\.)*+"|\\[\\s*+[-0-9][-+0-9.eE,\\s]*+\\]|[-0-9][-+0-9.eE]*|true|false|null|[^\\s,:]'

json_numbers <- function(texts) {
  values <- as.numeric(texts)
  is_whole <- !grepl("[.eE]", texts) & abs(values) <= .Machine$integer.max
  replace(as.list(values), is_whole, as.list(as.integer(values[is_whole])))
}

json_unescape <- function(escape) {
  if (!startsWith(escape, "\\u")) return(chartr("bfnrt", "\b\f\n\r\t", substring(escape, 2)))
  intToUtf8(strtoi(strsplit(escape, "\\u", fixed = TRUE)[[1]][-1], 16L), allow_surrogate_pairs = TRUE)
}

json_strings <- function(tokens) {
  texts <- substring(tokens, 2, nchar(tokens) - 1)
  escaped <- grep("\\", texts, fixed = TRUE)
  places <- gregexpr("(\\\\u[0-9a-fA-F]{4})+|\\\\.", texts[escaped])
  regmatches(texts[escaped], places) <- lapply(regmatches(texts[escaped], places), vapply, json_unescape, "")
  as.list(texts)
}

# The value of each token, and whether it has one.
json_leaves <- function(tokens) {
  is_string <- startsWith(tokens, '"') & tokens != '"'
  is_number <- grepl("^[-0-9]", tokens)
  is_array <- startsWith(tokens, "[") & tokens != "["
  values <- unname(list(true = TRUE, false = FALSE)[tokens])
  values[is_string] <- json_strings(tokens[is_string])
  values[is_number] <- json_numbers(tokens[is_number])
  values[is_array] <- lapply(strsplit(gsub("[][\\s]", "", tokens[is_array], perl = TRUE), ",", TRUE), json_numbers)
  list(values = values, is_leaf = is_string | is_number | is_array | tokens %in% c("true", "false", "null"))
}

# Each element of "steps" keeps its own text, in the attribute `json`.
parse_json <- function(text) {
  Encoding(text) <- "bytes"
  starts <- gregexpr(json_token, text, perl = TRUE, useBytes = TRUE)[[1]]
  between <- function(from, to) `Encoding<-`(substring(text, from, to), "UTF-8")
  tokens <- between(starts, starts + attr(starts, "match.length") - 1)
  leaves <- json_leaves(tokens)
  at <- 0
  next_value <- function(role = "") {
    first <- at <<- at + 1
    if (leaves$is_leaf[at]) return(leaves$values[[at]])
    is_object <- tokens[at] == "{"
    if (!is_object && tokens[at] != "[") stop("not JSON")
    items <- list()
    keys <- character()
    while (tokens[at + 1] != (if (is_object) "}" else "]")) {
      key <- if (is_object) next_value() else if (role == "steps") "a step" else ""
      keys[length(keys) + 1] <- key
      items[length(items) + 1] <- list(next_value(key))
    }
    at <<- at + 1
    if (is_object) names(items) <- keys
    if (role == "a step") attr(items, "json") <- between(starts[first], starts[at])
    items
  }
  value <- next_value()
  if (at < length(tokens)) stop("not JSON")
  value
}
