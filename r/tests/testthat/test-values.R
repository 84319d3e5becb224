survey <- read.csv(example_file("first-survey", "simulated-sightings.csv"))
survey$calf <- seq_len(nrow(survey)) %% 4 == 0
survey$sea <- rep_len(c(0, 1, 2, 10), nrow(survey))
survey$kind <- rep_len(c("a", "b", "c"), nrow(survey))

fit <- function(data, ...) as.data.frame(quietly(iruka_abundance(data, key = "hn", truncation = 2.5, ...)))
with_column <- function(name, values) replace(survey, name, list(values))

written <- function(...) {
  path <- tempfile()
  write_table(structure(list(...), class = "data.frame", row.names = 1L), "data", path)
  gsub('"', "", readLines(path))
}

test_that("where takes truth values, several values and comparisons", {
  flags <- function(...) as_flags(list(...), tempdir())
  expect_equal(flags(where = c(calf = FALSE), trend = FALSE, check = TRUE), c("--where=calf=FALSE", "--check"))
  expect_equal(flags(where = c(calf = TRUE)), "--where=calf=TRUE")
  expect_equal(flags(where = list(kind = c(x = "a", y = "b"), "size>=3", day = as.Date("2020-07-14"))),
               paste0("--where=", c("kind=a", "kind=b", "size>=3", "day=2020-07-14")))
  expect_equal(flags(sweep = list(truncation = 1:2)), "--sweep=truncation=1,2")
  expect_error(flags(where = list(kind = character())), "no value", class = "iruka_refused")
  expect_equal(fit(survey, where = c(calf = FALSE)), fit(survey, where = "calf=FALSE"))
})

test_that("a factor of numbers is a factor in formulas, and its labels elsewhere", {
  data <- with_column("sea", factor(survey$sea, c(10, 2, 1, 0)))
  expect_equal(fit(data, scale = ~ sea + log(size)), fit(survey, scale = ~ factor(sea) + log(size)))
  expect_equal(fit(data, scale = ~ factor(sea)), fit(survey, scale = ~ factor(sea)))
  expect_equal(fit(data, where = list(sea = 1:2), by = "sea"), fit(survey, where = list(sea = 1:2), by = "sea"))
  expect_equal(fit(with_column("year", factor(2020))), fit(with_column("year", 2020)))
  expect_warning(iruka_abundance(with_column("sea", paste(survey$sea)), key = "hn", scale = ~ sea), "as text")
})

test_that("factors are found in every formula and table, under any spelling", {
  one <- factor(1)
  tables <- list(data.frame(sea = one, time = one, observer = one, word = factor("a")),
                 list(effort = data.frame(`Sea state` = factor("3+", c("1", "3+")), check.names = FALSE)))
  marked <- function(flag) mark_factors(c(flag, "--column=wind=sea"), tables)[1]
  expect_equal(marked("--scale=SEA * (word + `Sea state`)"), "--scale=factor(SEA) * (word + factor(`Sea state`))")
  expect_equal(marked("--mr=observer:sea_state"), "--mr=observer:factor(sea_state)")
  expect_equal(marked("--phi=time + wind + I(sea^2)"), "--phi=time + factor(wind) + I(sea^2)")
  expect_equal(marked("--sweep=p=1,sea"), "--sweep=p=1,factor(sea)")
  expect_equal(marked("--by=sea"), "--by=sea")
})

test_that("dates, times and matrices of one column keep their values", {
  early <- as.POSIXct("2020-07-01 01:30:00", tz = "Asia/Tokyo")
  expect_equal(written(a = as.Date("2020-07-14"), b = early, c = as.POSIXlt(early), d = as.Date(NA), e = matrix(0.5)),
               c("a,b,c,d,e", "2020-07-14,2020-07-01 01:30:00,2020-07-01 01:30:00,,0.5"))
  expect_equal(written(wait = as.difftime(90, units = "mins")), c("wait (mins)", "90"))
  expect_error(written(both = matrix(1:2, 1)), "'both' of `data`", class = "iruka_refused")
  expect_error(iruka_survival("x.csv", intervals = as.difftime(365, units = "days")), "`intervals` is in days")
})

test_that("a geometry is left out, and other lists are refused", {
  expect_equal(written(a = 1, geometry = structure(list(c(0, 0)), class = c("sfc_POINT", "sfc"))), c("a", "1"))
  expect_error(written(a = 1, notes = list(1:2)), "'notes'", class = "iruka_refused")
})

test_that("64-bit integers keep their digits", {
  skip_if_not_installed("bit64")
  expect_equal(written(id = bit64::as.integer64("9007199254740993"), b = bit64::NA_integer64_)[2], "9007199254740993,")
  expect_equal(fit(with_column("Area", bit64::as.integer64(survey$Area))), fit(survey))
  expect_equal(as_flags(list(seed = bit64::as.integer64(7)), tempdir()), "--seed=7")
})

test_that("a unit is applied or refused", {
  skip_if_not_installed("units")
  one <- function(unit) units::set_units(1, unit, mode = "standard")
  expect_equal(written(a = one("nautical_mile"), b = one("km^2"), c = one("1/km^2"), d = one("degree"), e = one("%")),
               c("a (nmi),b (km2),c (per km2),d (degrees),e (%)", "1,1,1,1,1"))
  metres <- with_column("Effort", survey$Effort * 1000 * one("m"))
  abundance <- function(rows) rows$estimate[rows$quantity == "abundance"]
  expect_equal(abundance(fit(metres, distance_unit = "km", area_unit = "km2")), abundance(fit(survey)))
  expect_error(fit(metres, effort_unit = "km"), "contradicts", class = "iruka_refused")
  expect_error(written(distance = one("nm")), "is in nm", class = "iruka_refused")
  expect_error(written(`Effort (km)` = one("m")), "is in m", class = "iruka_refused")
  expect_error(iruka_abundance(survey, truncation = one("km")), "`truncation` is in km", class = "iruka_refused")
})

test_that("a covariance may be a data frame with row names", {
  blocks <- data.frame(id = c("a1", "b1", "a2", "b2"), block = c("A", "B"), year = c(2010, 2010, 2015, 2015),
                       estimate = c(100, 200, 130, 170), cv = c(0.2, 0.3, 0.25, 0.35))
  covariance <- diag(log(1 + blocks$cv^2)) + 0.005
  dimnames(covariance) <- list(blocks$id, blocks$id)
  combined <- function(value) as.data.frame(quietly(iruka_combine(blocks, covariance = value)))
  expect_equal(combined(as.data.frame(covariance)[4:1, ]), combined(covariance))
  expect_equal(combined(data.frame(covariance, row.names = NULL)), combined(covariance))
  expect_equal(combined(data.frame(id = blocks$id, covariance)), combined(covariance))
  expect_error(combined(unname(covariance)), "dimnames", class = "iruka_refused")
})

test_that("a result says how its columns were read, and need have no estimates", {
  read <- function(...) {
    path <- tempfile()
    writeLines(paste0('{"format": 1, "stage": "abundance", "warnings": [], "estimates": []', ..., "}"), path)
    iruka_read(path)
  }
  checked <- read(', "reading": [{"table": "f.csv", "columns": [{"name": "Pod", "role": "size"}, {"name": "notes"}]}]')
  expect_equal(checked$reading, data.frame(table = "f.csv", column = c("Pod", "notes"), role = c("size", NA)))
  expect_equal(read()$reading, checked$reading[0, ])
  expect_equal(nrow(as.data.frame(checked)), 0)
  expect_output(print(summary(checked)), "Pod +size")
  expect_error(plot(checked), "no figures")
})
