# `bayes` and `trend` beside the same models in Stan, in smallest bulk ESS a second.

draws <- c("--draws", "10000")

# Compiled once, and kept. Another process compiles it, since R unloads a new model's code with its first copy.
stan_model <- function(name) {
  source_file <- file.path("bench/peers", paste0(name, ".stan"))
  kept <- file.path(scratch, paste0(name, "-", tools::md5sum(source_file), ".rds"))
  script <- sprintf("saveRDS(rstan::stan_model('%s', boost_lib = '/usr/include'), '%s')", source_file, kept)
  if (!file.exists(kept)) processx::run("Rscript", c("-e", script))
  readRDS(kept)
}

# Four chains of 1,000 + 2,500 iterations, one after another, by Stan's own clock.
stan_run <- function(name, data, reported, answer) {
  fit <- suppressWarnings(rstan::sampling(stan_model(name), data, iter = 3500, warmup = 1000, seed = 1, refresh = 0))
  sizes <- apply(as.array(fit, pars = reported), 3, posterior::ess_bulk)
  list(speed = min(sizes) / sum(rstan::get_elapsed_time(fit)), answer = median(as.array(fit, pars = answer)))
}

compare_speed <- function(work, args, stan, ...) {
  rows <- estimates(args)
  speed <- figure(rows, "ess_bulk") / seconds(args)
  table_row(work, paste(short(speed), "ESS/s"), paste("Stan,", short(stan$speed)),
            paste0(short(speed / stan$speed), "×"), agree(figure(rows, "abundance", ...), stan$answer, 0.05))
}

# Gauss-Legendre nodes and weights on (0, width), by Golub and Welsch's method.
quadrature <- function(size, width) {
  k <- seq_len(size - 1)
  jacobi <- matrix(0, size, size)
  jacobi[cbind(k + 1, k)] <- k / sqrt(4 * k^2 - 1)
  parts <- eigen(jacobi, symmetric = TRUE)
  list(Q = size, node = width * (parts$values + 1) / 2, weight = width * parts$vectors[1, ]^2)
}

transect_data <- function(file, centred) {
  rows <- read.csv(file)
  rows$block <- factor(rows$Region.Label)
  lines <- rows[!duplicated(rows[c("block", "Sample.Label")]), ]
  seen <- rows[!is.na(rows$distance) & rows$distance <= 3, ]
  share <- unclass(table(seen$block, seen$rough))
  count <- rowSums(share)
  share[count == 0, ] <- rep(colSums(share), each = sum(count == 0))
  c(quadrature(15, 3), list(
    n = nrow(seen), U = 2, P = 2, J = length(count), centred = centred, x = pmax(seen$distance, 1e-6),
    extra = seen$size - 1, u = seen$rough + 1, Z = cbind(1, 0:1), count = count, share = share / rowSums(share),
    effort = tapply(lines$Effort, lines$block, sum), area = tapply(lines$Area, lines$block, mean),
    m_det = c(-1.3, -0.35, 0.75), V_det = matrix(c(0.04, -0.01, 0.012, -0.01, 0.04, 0, 0.012, 0, 0.015), 3),
    m_size = c(2.9, -0.5), V_size = matrix(c(0.04, -0.035, -0.035, 0.06), 2)
  ))
}

bayes_args <- function(file) {
  c("bayes", file, "--key", "hr", "--scale", "rough", "--truncation", "3", "--prior", "bench/data/prior.toml",
    "--distance-unit", "nmi", "--effort-unit", "nmi", "--area-unit", "nmi2")
}

bench_bayes <- function(work, file, centred) {
  stan <- stan_run("line_transect", transect_data(file, centred), c("det", "a", "log_phi", "sd_b", "N", "total"),
                   "total")
  compare_speed(work, c(bayes_args(file), "--counts", "poisson", draws), stan, stratum = "Total")
}

species_file <- "examples/japan-dolphins/estimates.csv"

species_rows <- function(species) {
  rows <- read.csv(species_file)
  rows <- rows[rows$species == species, ]
  rows$cv[is.na(rows$cv)] <- 0
  rows
}

trend_args <- function(species) c("trend", species_file, "--where", paste0("species=", species))

steady <- c("--growth-range", "0.95,1.04", "--process-sd", "0", "--survey-sd", "0", "--precision", "pooled")

bench_trend <- function(species) {
  rows <- species_rows(species)
  years <- sort(unique(rows$year))
  block <- as.integer(factor(rows$block))
  unit <- tapply((rows$estimate * rows$cv)^2, block, sum) / tapply(rows$estimate, block, sum)
  unit[is.nan(unit)] <- mean(unit, na.rm = TRUE)
  data <- list(n = nrow(rows), Y = length(years), J = max(block), y = match(rows$year, years), j = block,
               t = years - mean(range(years)), effective = rows$estimate / unit[block], unit = unit[block],
               centre = log(sum(tapply(rows$estimate, block, mean))))
  stan <- stan_run("trend", data, c("R", "sd_xi", "first", "last"), "last")
  compare_speed(paste("`trend`, steady,", species), c(trend_args(species), steady, draws), stan, stratum = "Total",
                year = max(years))
}
