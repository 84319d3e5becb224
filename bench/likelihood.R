# The bootstrap of `trend` beside TMB, and `combine` beside metafor.

load_tmb <- function() {
  stem <- file.path(scratch, "trend_tmb")
  if (!file.exists(TMB::dynlib(stem))) {
    file.copy("bench/peers/trend.tmb", paste0(stem, ".cpp"), overwrite = TRUE)
    script <- sprintf("TMB::compile('%s.cpp', flags = '-O2')", stem)
    processx::run("Rscript", c("-e", script))
  }
  dyn.load(TMB::dynlib(stem))
}

# The abundance in the last year from one resampled set. The effects start from the counts.
tmb_set <- function(rows, reference) {
  count <- round(rows$estimate * exp(rnorm(nrow(rows), 0, sqrt(log1p(rows$cv^2)))))
  years <- sort(unique(rows$year))
  year <- match(rows$year, years)
  block <- as.integer(factor(rows$block))
  typical <- log(tapply(count, block, mean) + 1)
  at_reference <- replace(typical, block[rows$year == reference], log(count[rows$year == reference] + 1))
  logs <- matrix(typical, length(years), max(block), byrow = TRUE)
  logs[cbind(year, block)] <- log(count + 1)
  free <- years != reference
  model <- TMB::MakeADFun(
    list(count = count, year = year - 1L, block = block - 1L, offset = years - reference,
         free_row = ifelse(free, cumsum(free) - 1L, -1L)),
    list(log_n = log(sum(exp(at_reference))), log_r = 0, log_sd = 1, delta = at_reference[-1] - at_reference[1],
         xi = sweep(logs[free, ], 2, at_reference)),
    random = "xi", DLL = "trend_tmb", silent = TRUE
  )
  limit <- rep(Inf, length(model$par))
  fit <- nlminb(model$par, model$fn, model$gr, lower = replace(-limit, 2, log(0.95)),
                upper = replace(limit, 2, log(1.04)))
  exp(fit$par[[1]] + (max(years) - reference) * fit$par[[2]])
}

# TMB uses the observed Hessian and often stops early, so only the medians can be compared, and loosely.
bench_bootstrap <- function(species) {
  load_tmb()
  rows <- species_rows(species)
  sets <- 100
  set.seed(1)
  attempt <- function() tryCatch(suppressWarnings(tmb_set(rows, 2014)), error = function(e) NA)
  theirs <- system.time(totals <- replicate(sets, attempt()))[["elapsed"]] / sets
  args <- c(trend_args(species), "--method", "bootstrap", "--reference-year", "2014", "--draws", "2000")
  ours <- seconds(args, runs = 3) / 2000
  total <- figure(estimates(args), "abundance", stratum = "Total", year = max(rows$year))
  table_row(paste("`trend --method bootstrap`,", species), paste(short(1000 * ours), "ms a set"),
            paste("TMB,", short(1000 * theirs)), paste0(short(theirs / ours), "×"),
            agree(total, median(totals, na.rm = TRUE), 0.3))
}

bench_combine <- function() {
  file <- "bench/data/simulated-blocks.csv"
  rows <- read.csv(file)
  rows$cell <- paste(rows$block, rows$year)
  fit <- function() {
    model <- metafor::rma.mv(log(rows$estimate), log1p(rows$cv^2), mods = ~ block + mode, random = ~ 1 | cell,
                             data = rows)
    confint(model, sigma2 = 1)$random[2, 1]
  }
  sd <- fit()
  theirs <- system.time(replicate(5, fit()))[["elapsed"]] / 5
  ours <- seconds(c("combine", file), runs = 30)
  table_row("`combine`", paste(short(1000 * ours), "ms"), paste("metafor,", short(1000 * theirs)),
            paste0(short(theirs / ours), "×"), agree(figure(estimates(c("combine", file)), "additional_sd"), sd, 0.002))
}
