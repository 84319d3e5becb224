figure <- function(result, quantity, stratum = NULL) {
  rows <- as.data.frame(result)
  rows$estimate[rows$quantity == quantity & (if (is.null(stratum)) TRUE else rows$stratum %in% stratum)][1]
}

sightings <- read.csv(example_file("first-survey", "simulated-sightings.csv"))

test_that("a data frame gives what its file gives, and a strip count is right", {
  fit <- quietly(iruka_abundance(sightings, key = "unif", truncation = 2.5))
  north <- sightings[sightings$Region.Label == "North", ]
  expect_equal(figure(fit, "abundance", "North"), 12000 * sum(north$size, na.rm = TRUE) / (5 * 360))
  path <- example_file("first-survey", "simulated-sightings.csv")
  expect_equal(as.data.frame(quietly(iruka_abundance(path, key = "unif", truncation = 2.5))), as.data.frame(fit))
})

test_that("names and text reach the program as data", {
  marker <- tempfile()
  odd <- paste0("S\u00fcd \"; $(touch ", marker, "), 'x'")
  sightings$Region.Label[sightings$Region.Label == "South"] <- odd
  sightings[["sea state; $HOME"]] <- seq_len(nrow(sightings)) %% 3
  fit <- quietly(iruka_abundance(sightings, key = "hn", scale = ~ `sea state; $HOME`, where = c(Region.Label = odd)))
  expect_true(odd %in% as.data.frame(fit)$stratum)
  expect_true("scale:sea state; $HOME" %in% as.data.frame(fit)$term)
  expect_false(file.exists(marker))
})

test_that("warnings and errors become R's", {
  warned <- expect_warning(iruka_abundance(sightings[1:30, ], key = "hn"), class = "iruka_warning")
  expect_equal(warned$code, "few-sightings")
  expect_error(iruka_abundance(sightings, truncaton = 1), "--truncation", class = "iruka_refused")
  expect_error(iruka_abundance(transform(sightings, size = 0)), "^data.csv, row 2", class = "iruka_error")
})

test_that("results pass between stages, with their draws", {
  fit <- iruka_bayes(sightings, prior = iruka_abundance(sightings, key = "hn"), draws = 2000)
  skip_if_not_installed("posterior")
  draws <- posterior::as_draws(fit)
  expect_equal(posterior::nchains(draws), 4)
  total <- posterior::extract_variable_matrix(draws, "abundance[Total]")
  expect_equal(figure(iruka_pbr(fit), "n_min"), unname(quantile(total, 0.2)))
  rows <- as.data.frame(fit)
  expect_equal(rows$ess[rows$quantity == "abundance" & rows$stratum %in% "Total"], posterior::ess_bulk(total))
})

test_that("an assessment's steps are results", {
  whole <- quietly(iruka_run(example_file("demo", "assessment.toml")))
  expect_equal(figure(iruka_pbr(whole$steps$trend), "pbr"), figure(whole$steps$trend, "pbr"))
  expect_named(summary(whole), names(whole$steps))
})

test_that("every stage runs, prints, sums up and draws all its figures", {
  brydes <- read.csv(example_file("brydes-whales", "estimates.csv"))
  porpoise <- example_file("finless-porpoise", "porpoise.toml")
  results <- quietly({
    g0 <- iruka_g0(example_file("brydes-whales", "simulated-double-platform.csv"), mr = ~ distance, key = "hn")
    corrected <- iruka_correct(brydes, g0 = g0)
    growth <- iruka_growth(porpoise, sweep = list(max_age = c(24, 29)))
    mortality <- iruka_mortality(example_file("finless-porpoise", "inland-sea.csv"), growth_prior = growth)
    histories <- iruka_simulate(example_file("amakusa-dolphins", "design-histories.toml"))$data
    survival <- iruka_survival(histories, phi = ~ group, p = list(~ 1, ~ time))
    sightings <- read.csv(example_file("amakusa-dolphins", "simulated-catalogue.csv"), colClasses = c(date = "Date"))
    count <- iruka_recapture(sightings, model = "robust", from = as.Date("2008-07-02"), marked = 0.9, marked_se = 0.02)
    catches <- read.csv(example_file("brydes-whales", "invented-catches.csv"))
    history <- iruka_depletion(corrected, catches = catches, where = "block!=2", loss_factor = "1.2,0.05", draws = 400)
    cut <- iruka_segments(read.csv(example_file("ship-log", "simulated-log.csv")), length = 30,
                          sightings = example_file("ship-log", "simulated-sightings.csv"),
                          strata = example_file("ship-log", "invented-strata.geojson"))
    density <- iruka_surface(cut, key = "hn", truncation = 4, smooth = "x,y:12", cell = 40)
    expect_equal(sum(density$data$abundance), summary(density)$estimates$estimate[1], tolerance = 1e-6)
    list(cut, density, iruka_abundance(cut$data, key = "hn", truncation = 4), history, iruka_pbr(history),
         iruka_cla(corrected, catches = catches, where = "block!=2", tuning = 0.6),
         iruka_trials(cv = count, robustness = TRUE), iruka_trials(tune = "recovery"),
         count, iruka_recapture(sightings, model = "closed", from = 2012, c_hat = 1.5), iruka_pbr(count),
         g0, corrected, growth, mortality, survival, iruka_combine(corrected, trend = TRUE, area = c(West = "1W+1E")),
         iruka_trend(list(brydes[1:3, ], brydes[-(1:3), ]), fractions = c(0.9, 0.5)), iruka_project(mortality),
         iruka_risk(porpoise, abundance = 187), iruka_pbr(1e5, cv = 0.2), iruka_simulate(survival, replicates = 20),
         iruka_pva(example_file("amakusa-dolphins", "scenarios.toml"), survival = survival, trials = 50))
  })
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (result in results) {
    expect_output(print(result), substr(result$pages[[1]]$headline, 1, 20), fixed = TRUE)
    expect_false(anyNA(summary(result)$estimates$estimate))
    expect_output(print(summary(result)), "estimate")
    for (which in seq_along(plot(result))) expect_silent(plot(result, which))
  }
})
