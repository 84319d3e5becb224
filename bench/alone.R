# Work that has no peer in Debian: single fits, threads, and growth with the size of the problem.

amakusa <- c("pva", "examples/amakusa-dolphins/amakusa.toml")
porpoise <- "examples/finless-porpoise/porpoise.toml"
survey_design <- "bench/data/design-survey.toml"

recapture_fits <- c(
  "`recapture`, a mixture on 18 occasions" = "recapture/rabbits.inp --model closed --heterogeneity mixture --p 1",
  "POPAN, dippers" = "dipper.inp --model popan --p time",
  "POPAN, 18 occasions" = "recapture/rabbits.inp --model popan --p time",
  "POPAN, 4,637 albatrosses" = "recapture/albatross.inp --model popan --p time",
  "nine robust models, fin whales by month" = "recapture/fin-whales.csv --model robust --from 2011 --occasion month",
  "one robust model, fin whales on 154 days" =
    "recapture/fin-whales.csv --model robust --from 2011 --p time --emigration markovian"
)

# DATA stands for the folder `management` of the public data.
management_work <- c(
  "`cla`, Iceland's fin whales" = "cla DATA/fin-iceland.csv --catches DATA/fin-iceland-catches.csv --year 2010",
  "`cla`, with an estimate of 0" = "cla DATA/with-zero.csv --catches DATA/bycatch.csv",
  "`trials`, 2,000 of PBR" = "trials",
  "`trials`, 400 of the CLA" =
    "trials --rule cla --start 0.99 --true-r-max 0.014184 --shape 2.39 --interval 5 --removal-cv 0 --trials 400",
  "`depletion`, humpback whales" = paste(
    "depletion DATA/humpback.csv --catches DATA/humpback-catches.csv --loss-factor modern=1.0185,0.0028",
    "--loss-factor early=1.71,0.073 --prior-year 2008 --abundance-range 500,40000 --to 2030"
  ),
  "`pbr` of a number: the start of the process" = "pbr --abundance 3093 --cv 0.157"
)

bench_management <- function(data) {
  table_head("work", "fastest", "median", "MB")
  for (work in names(management_work)) {
    args <- sub("DATA", file.path(data, "management"), strsplit(management_work[[work]], " ")[[1]], fixed = TRUE)
    if (!all(file.exists(args[endsWith(args, ".csv")]))) next
    times <- 1000 * quantile(run_seconds(args, 20), c(0, 0.5))
    table_row(work, paste(vapply(times, short, ""), "ms"), short(cost(args)[2]))
  }
}

# `data` is a folder with minke.csv and etp-dolphins.csv, from the R package Distance, dipper.inp, and the folders
# `series` and `recapture`.
bench_fits <- function(data) {
  table_head("work", "fastest", "median")
  times <- function(args, runs) quantile(run_seconds(args, runs), c(0, 0.5))
  milliseconds <- function(work, args, runs) table_row(work, paste(vapply(1000 * times(args, runs), short, ""), "ms"))
  minke <- c("abundance", file.path(data, "minke.csv"), "--key", "hr", "--truncation", "1.5")
  if (file.exists(minke[2])) {
    milliseconds("`abundance --key hr`, minke whales", minke, 50)
    milliseconds("hazard-rate with covariates, 1,090 dolphin schools",
                 c("abundance", file.path(data, "etp-dolphins.csv"), "--key", "hr", "--truncation", "5",
                   "--scale", "LnCluster + factor(Search.method)"), 20)
    milliseconds("1,000 bootstrap replicates of the minke fit", c(minke, "--bootstrap", "1000"), 10)
  }
  for (series in c("vaquita", "gray-whale", "right-whale")) {
    file <- file.path(data, "series", paste0(series, ".csv"))
    if (!file.exists(file)) next
    milliseconds(paste0("`trend`, ", series, ", ", nrow(read.csv(file)), " years"), c("trend", file), 7)
  }
  for (work in names(recapture_fits)) {
    args <- strsplit(recapture_fits[[work]], " ")[[1]]
    file <- file.path(data, args[1])
    if (file.exists(file)) milliseconds(work, c("recapture", file, args[-1]), 20)
  }
  for (abundance in c("216", "21600")) {
    args <- c(amakusa, "--trials", "10000", "--abundance", abundance)
    each <- 1e9 * times(args, 7) / figure(estimates(args), "animal_years")
    table_row(paste("`pva` from", abundance, "animals, per animal-year"), paste(vapply(each, short, ""), "ns"))
  }
}

# The nine default models, on about 5,000 animals and 40 occasions in 5, 10 and 20 primaries.
bench_robust <- function() {
  table_head("primaries", "animals", "seconds", "MB")
  for (years in c(5, 10, 20)) {
    changes <- c(sprintf("years=[%s]", toString(2000 + seq_len(years))), sprintf("occasions=%d", 40 / years),
                 sprintf("abundance=%.0f", 5700 / (1 + 0.08 * (years - 1))))
    args <- c("recapture", simulated("validation/robust.toml", paste0("robust-", years), changes), "--model", "robust")
    table_row(years, vapply(c(figure(estimates(args), "animals"), cost(args)), short, ""))
  }
}

bench_threads <- function() {
  survey <- simulated(survey_design, "sightings-1000", "sightings=1000")
  million <- c("--trials", "1000000")
  jobs <- list(
    "`bayes`, 1,000 sightings" = c(bayes_args(survey), "--draws", "20000"),
    "`trend`, 100,000 draws" = c(trend_args("Risso's dolphin"), "--draws", "100000"),
    "`trend --method bootstrap`" = c(trend_args("Risso's dolphin"), "--method", "bootstrap"),
    "`abundance --bootstrap 3000`" = c("abundance", survey, "--key", "hr", "--bootstrap", "3000"),
    "`growth`, a million trials" = c("growth", porpoise, million),
    "`mortality`, 400,000 draws" = c("mortality", "examples/finless-porpoise/inland-sea.csv", "--growth-prior",
                                     "weibull:118.7,1.06", "--abundance-max", "100000", "--draws", "400000"),
    "`project`, a million trials" = c("project", porpoise, "--abundance", "3093", "--mortality", "0.081", million),
    "`risk`, a million trials" = c("risk", porpoise, "--abundance", "187", million),
    "`pva`, 50,000 trials" = c(amakusa, "--trials", "50000"),
    "`simulate --replicates 1000`" = c("simulate", "examples/demo/design-old-survey.toml", "--replicates", "1000")
  )
  table_head("work", "one thread (s)", "two threads (s)", "ratio", "the machine's ratio")
  for (work in names(jobs)) {
    times <- thread_seconds(jobs[[work]])
    ratios <- c(median(times$one / times$two), median(2 * times$one / times$pair))
    table_row(work, short(median(times$one)), short(median(times$two)), sprintf("%.2f×", ratios))
  }
}

blocks_file <- function(count) {
  design <- file.path(scratch, "blocks.toml")
  writeLines(c("kind = 'blocks'", sprintf("blocks = [%s]", toString(seq_len(count))), "share_sd = 0.5",
               sprintf("abundance = %d", 10000 * count), "additional_sd = 0.4", "per_sighting = 2000",
               "surveys = [2006, 2010, 2014, 2018, 2021]"), design)
  simulated(design, paste0("blocks-", count))
}

# Simulated estimates of `blocks` blocks in `years` years, for each of `groups` species.
estimates_file <- function(groups, blocks, years) {
  set.seed(1)
  rows <- expand.grid(species = seq_len(groups), block = seq_len(blocks), year = 1990 + seq_len(years))
  rows$estimate <- round(rlnorm(nrow(rows), 8, 0.4))
  rows$cv <- 0.3
  file <- file.path(scratch, "estimates.csv")
  write.csv(rows, file, row.names = FALSE)
  file
}

# Simulated histories of 1,000 animals, with survival 0.95 and recapture 0.4.
histories_file <- function(occasions) {
  set.seed(1)
  history <- function(first) {
    since <- seq_len(occasions) - first
    paste(+(since == 0 | (since > 0 & since <= rgeom(1, 0.05) & runif(occasions) < 0.4)), collapse = "")
  }
  file <- file.path(scratch, "histories.csv")
  writeLines(c("ch", vapply(sample(occasions - 1, 1000, replace = TRUE), history, "")), file)
  file
}

bench_scaling <- function() {
  survey <- function(count) simulated(survey_design, paste0("sightings-", count), sprintf("sightings=%d", count))
  jobs <- list(
    "`abundance`, from 100 sightings" = function(k) c("abundance", survey(100 * k), "--scale", "rough"),
    "reading a survey, from 10,000 rows" = function(k) c("abundance", survey(10000 * k), "--truncation", "0.002"),
    "`abundance --key hn`, from 10,000 sightings" = function(k) c("abundance", survey(10000 * k), "--key", "hn"),
    "the same with both keys, the default" = function(k) c("abundance", survey(10000 * k)),
    "`bayes`, from 100 sightings" = function(k) bayes_args(survey(100 * k)),
    "`trend`, from 5 blocks" = function(k) c("trend", blocks_file(5 * k)),
    "`combine`, from 30 estimates" = function(k) c("combine", estimates_file(1, k, 30)),
    "`combine --by`, from 10 groups" = function(k) c("combine", estimates_file(10 * k, 3, 4), "--by", "species"),
    "`abundance --by`, from 10 groups of 60" = function(k) {
      rows <- read.csv(survey(600 * k))
      rows$species <- rep_len(seq_len(10 * k), nrow(rows))
      write.csv(rows, file.path(scratch, "species.csv"), row.names = FALSE)
      c("abundance", file.path(scratch, "species.csv"), "--by", "species")
    },
    "`survival`, at 12, 38 and 120 occasions" = function(k) c("survival", histories_file(round(12 * sqrt(k)))),
    "`pva`, from 216 animals" = function(k) c(amakusa, "--abundance", 216 * k),
    "`pva`, from 1,000 trials" = function(k) c(amakusa, "--trials", sprintf("%d", 1000 * k))
  )
  shown <- function(args) do.call(sprintf, c("%s s, %s MB", lapply(cost(args), short)))
  table_head("work", "1×", "10×", "100×")
  for (work in names(jobs)) table_row(work, vapply(c(1, 10, 100), function(k) shown(jobs[[work]](k)), ""))
  table_head("example", "one thread")
  for (file in Sys.glob("examples/*/assessment.toml")) table_row(basename(dirname(file)), shown(c("run", file)))
}
