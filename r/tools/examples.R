# The examples of the stages' help pages, which write_stages.R copies.

# segments
folder <- iruka_example("ship-log")
cut <- iruka_segments(file.path(folder, "simulated-log.csv"), sightings = file.path(folder, "simulated-sightings.csv"),
                      strata = file.path(folder, "invented-strata.geojson"))
head(cut$data)

# abundance
sightings <- read.csv(file.path(iruka_example("first-survey"), "simulated-sightings.csv"))
iruka_abundance(sightings, truncation = 2.5, distance_unit = "km", effort_unit = "km", area_unit = "km2")

# bayes
demo <- iruka_example("demo")
old <- iruka_abundance(file.path(demo, "simulated-old-survey.csv"), truncation = 3)
iruka_bayes(file.path(demo, "simulated-new-survey.csv"), prior = old, truncation = 3)

# surface
folder <- iruka_example("ship-log")
cut <- iruka_segments(file.path(folder, "simulated-log.csv"), sightings = file.path(folder, "simulated-sightings.csv"),
                      strata = file.path(folder, "invented-strata.geojson"))
density <- iruka_surface(cut, truncation = 4)
iruka_pbr(density)

# g0
iruka_g0(file.path(iruka_example("brydes-whales"), "simulated-double-platform.csv"), mr = ~ distance)

# correct
whales <- iruka_example("brydes-whales")
g0 <- iruka_g0(file.path(whales, "simulated-double-platform.csv"), mr = ~ distance)
iruka_correct(read.csv(file.path(whales, "estimates.csv")), g0 = g0)

# combine
iruka_combine(read.csv(file.path(iruka_example("brydes-whales"), "estimates.csv")))

# trend
estimates <- read.csv(file.path(iruka_example("japan-dolphins"), "estimates.csv"))
iruka_trend(estimates, where = c(species = "Pantropical spotted dolphin"), from = 2006, to = 2020)

# depletion
whales <- iruka_example("brydes-whales")
catches <- read.csv(file.path(whales, "invented-catches.csv"))
iruka_depletion(file.path(whales, "estimates.csv"), catches = catches, where = "block!=2", r_range = c(0, 0.07))

# cla
whales <- iruka_example("brydes-whales")
corrected <- iruka_correct(file.path(whales, "estimates.csv"), g0 = 0.672, g0_cv = 0.25)
iruka_cla(corrected, catches = file.path(whales, "invented-catches.csv"), where = "block!=2")

# trials
iruka_trials(cv = 0.4, interval = 8, removal_bias = 2, tune = "recovery")

# pbr
iruka_pbr(3093, cv = 0.157, removals = 250)

# recapture
catalogue <- file.path(iruka_example("amakusa-dolphins"), "simulated-catalogue.csv")
count <- iruka_recapture(catalogue, model = "robust", marked = "180/200")
iruka_pbr(count)

# survival
histories <- file.path(iruka_example("amakusa-dolphins"), "simulated-histories.csv")
iruka_survival(histories, phi = ~ group, p = list(~ 1, ~ time))

# growth
iruka_growth(file.path(iruka_example("finless-porpoise"), "porpoise.toml"))

# mortality
porpoise <- iruka_example("finless-porpoise")
growth <- iruka_growth(file.path(porpoise, "porpoise.toml"))
iruka_mortality(file.path(porpoise, "inland-sea.csv"), growth_prior = growth)

# project
porpoise <- iruka_example("finless-porpoise")
growth <- iruka_growth(file.path(porpoise, "porpoise.toml"))
iruka_project(iruka_mortality(file.path(porpoise, "inland-sea.csv"), growth_prior = growth))

# risk
iruka_risk(file.path(iruka_example("finless-porpoise"), "porpoise.toml"), abundance = 187)

# pva
iruka_pva(file.path(iruka_example("amakusa-dolphins"), "amakusa.toml"), trials = 200)

# simulate
head(iruka_simulate(file.path(iruka_example("first-survey"), "design-sightings.toml"))$data)

# run
summary(iruka_run(file.path(iruka_example("first-survey"), "assessment.toml")))
