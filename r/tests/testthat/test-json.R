without_texts <- function(value) {
  if (is.list(value)) value[] <- lapply(value, without_texts)
  `attr<-`(value, "json", NULL)
}

random_value <- function(depth) {
  count <- sample(0:4, 1)
  text <- function() intToUtf8(sample(c(1:126, 0xe9, 0x9be8, 0x1f40b), sample(1:6, 1)))
  items <- function() lapply(seq_len(count), function(i) random_value(depth - 1))
  switch(sample(if (depth > 0) 8 else 6, 1),
         text(), sample(-9:9, 1), rnorm(1) * 10^sample(-30:30, 1), count > 1, NULL, as.list(rnorm(count)),
         items(), stats::setNames(items(), vapply(seq_len(count), function(i) paste0(i, text()), "")))
}

test_that("JSON is read as jsonlite reads it", {
  skip_if_not_installed("jsonlite")
  set.seed(1)
  texts <- replicate(300, jsonlite::toJSON(list(random_value(3)), auto_unbox = TRUE, digits = NA, null = "null",
                                           pretty = runif(1) < 0.5))
  whole <- quietly(iruka_run(example_file("demo", "assessment.toml")))$json
  for (text in c(texts, whole, '["\\ud83d\\udc0b\\u00e9\\\\u0041\\/", 3000000000, 1e2, [1, null], {}]')) {
    expect_equal(without_texts(iruka:::parse_json(text)), jsonlite::parse_json(text), tolerance = 1e-15)
  }
})

test_that("a file that is cut short, or is no result, is refused", {
  json <- iruka_pbr(100, cv = 0.2)$json
  path <- tempfile()
  for (text in c(substring(json, 1, round(seq(0, nchar(json) - 1, length.out = 40))), paste(json, json), "a,b", "{}")) {
    writeLines(text, path)
    expect_error(iruka_read(path), "not a whole result", class = "iruka_refused")
  }
})
