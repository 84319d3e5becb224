# Runs `code` with no program named, and with an iruka of that version first on the search path.
with_other_version <- function(version, code) {
  folder <- tempfile()
  dir.create(folder)
  writeLines(c("#!/bin/sh", paste("echo iruka", version)), file.path(folder, "iruka"))
  Sys.chmod(file.path(folder, "iruka"))
  path <- Sys.getenv("PATH")
  before <- options(iruka.program = "")
  on.exit({
    Sys.setenv(PATH = path)
    options(before)
  })
  Sys.setenv(PATH = paste0(folder, ":", path))
  code
}

test_that("a program on the path is used unless the package carries a newer one", {
  skip_on_os("windows")
  skip_if_not(nzchar(system.file("wasm", package = "iruka")))
  own <- system.file(package = "iruka")
  expect_false(startsWith(with_other_version("99.0.0", iruka_path()), own))
  expect_true(startsWith(with_other_version("0.1.0", iruka_path()), own))
})

test_that("an argument is quoted for Windows by the rules of C", {
  expect_equal(iruka:::quote_for_windows(c("a b", 'say "x"', "C:\\out\\", 'a\\"b', "")),
               c('"a b"', '"say \\"x\\""', '"C:\\out\\\\"', '"a\\\\\\"b"', '""'))
})

test_that("out replaces earlier results, keeps a user's files, and takes any name", {
  folder <- file.path(tempfile(), "[a] b*'s", if (l10n_info()[["UTF-8"]]) "\u9be8" else "whale")
  skip_on_os("windows")
  iruka_pbr(100, cv = 0.2, out = folder)
  writeLines("mine", file.path(folder, "notes.txt"))
  before <- list.files(folder, all.files = TRUE)
  second <- iruka_pbr(200, cv = 0.2, out = folder)
  expect_equal(list.files(folder, all.files = TRUE), before)
  expect_match(readLines(file.path(folder, "estimates.csv")), "200", all = FALSE)
  cat("my row\n", file = file.path(folder, "estimates.csv"), append = TRUE)
  expect_error(iruka_pbr(300, cv = 0.2, out = folder), "has been changed", class = "iruka_refused")
  expect_equal(iruka_read(file.path(folder, "result.json"))$estimates, second$estimates)
})

test_that("a relative path is from R's working folder", {
  before <- setwd(iruka_example("first-survey"))
  on.exit(setwd(before))
  expect_equal(iruka_run("../first-survey/assessment.toml")$steps[[1]]$stage, "abundance")
  expect_error(iruka_abundance("absent.csv"), "absent.csv", class = "iruka_refused")
})

test_that("text and paths in UTF-8 pass unchanged in the C locale", {
  skip_on_os("windows")
  survey <- read.csv(file.path(iruka_example("first-survey"), "simulated-sightings.csv"))
  south <- quietly(iruka_abundance(survey, key = "hn", where = "Region.Label!=North"))$estimates
  before <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", before))
  Sys.setlocale("LC_CTYPE", "C")
  name <- rawToChar(charToRaw("S\u00fcd"))
  survey$Region.Label[survey$Region.Label == "North"] <- name
  folder <- file.path(tempfile(), name)
  whole <- quietly(iruka_abundance(survey, key = "hn", out = folder))
  expect_true("S\u00fcd" %in% whole$estimates$stratum)
  file <- file.path(folder, "survey.csv")
  write.csv(survey, file, row.names = FALSE)
  expect_equal(quietly(iruka_abundance(file, key = "hn", where = paste0("Region.Label!=", name)))$estimates, south)
  expect_equal(iruka_pbr(100, cv = 0.2, out = paste0(tempfile(), "\u9be8"))$stage, "pbr")
})
