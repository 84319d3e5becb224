# Prints the tables of docs/performance.md. ./dev bench runs it from the project's root, with the folder of
# public data and then any of the parts: stan, peers, fits, robust, management, spatial, threads, scaling, systems.
# ./dev itself times the part `page`.

parts <- c("measure", "stan", "likelihood", "alone", "spatial", "systems")
for (part in parts) source(file.path("bench", paste0(part, ".R")))
arguments <- commandArgs(trailingOnly = TRUE)
wanted <- function(part) length(arguments) < 2 || part %in% arguments
dir.create(scratch, showWarnings = FALSE)

species <- c("Common bottlenose dolphin", "Risso's dolphin", "Rough-toothed dolphin")
if (wanted("stan")) {
  table_head("work", "iruka", "peer", "ratio", "their answers")
  bench_bayes("`bayes --counts poisson`, a small survey", "bench/data/simulated-common.csv", 0)
  bench_bayes("`bayes --counts poisson`, 1,000 sightings",
              simulated(survey_design, "sightings-1000", "sightings=1000"), 1)
  for (one in species) bench_trend(one)
  bench_default_trend(species[2], trend_args(species[2]), species_rows(species[2]), 0)
  whales <- file.path(arguments[1], "series/right-whale.csv")
  if (file.exists(whales))
    bench_default_trend("right whales", c("trend", whales), cbind(read.csv(whales), block = "All"), 0)
}
if (wanted("peers")) {
  table_head("work", "iruka", "peer", "ratio", "their answers")
  for (one in species) bench_bootstrap(one)
  bench_combine()
}
if (wanted("fits")) bench_fits(arguments[1])
if (wanted("robust")) bench_robust()
if (wanted("management")) bench_management(arguments[1])
if (wanted("spatial")) bench_spatial(arguments[1])
if (wanted("threads")) bench_threads()
if (wanted("scaling")) bench_scaling()
if (wanted("systems")) bench_systems()
