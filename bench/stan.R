# `bayes` and `trend` beside the same models in Stan, in smallest bulk ESS a second of CPU time.

draws <- c("--draws", "10000")
seeds <- 1:3
cmdstan <- file.path(getwd(), "build-tools/cmdstan/env")

# The path of the model's program, which is compiled once and kept.
stan_program <- function(name) {
  source_file <- file.path("bench/peers", paste0(name, ".stan"))
  stem <- file.path(normalizePath(scratch), paste0(name, "_", tools::md5sum(source_file)))
  if (file.exists(stem)) return(stem)
  file.copy(source_file, paste0(stem, ".stan"))
  processx::run("micromamba", c("run", "--prefix", cmdstan, "make", "-C", file.path(cmdstan, "bin/cmdstan"),
                                "STANCFLAGS=--O1", stem))
  stem
}

# Four chains of 1,000 + 2,500 iterations, one after another.
stan_run <- function(name, data, reported, answer, seed) {
  files <- file.path(scratch, c("data.json", "draws.csv"))
  jsonlite::write_json(lapply(data, function(x) unname(unclass(x))), files[1], auto_unbox = TRUE, digits = NA)
  args <- c("sample", "num_chains=4", "num_samples=2500", "data", paste0("file=", files[1]), "random",
            paste0("seed=", seed), "output", paste0("file=", files[2]), "refresh=0")
  cpu <- cpu_seconds(paste(shQuote(c(stan_program(name), args)), collapse = " "), 1)
  chains <- lapply(file.path(scratch, sprintf("draws_%d.csv", 1:4)), read.csv, comment.char = "#")
  of <- function(column) sapply(chains, `[[`, column)
  columns <- names(chains[[1]])[sub("\\..*", "", names(chains[[1]])) %in% reported]
  sizes <- sapply(columns, function(column) posterior::ess_bulk(of(column)))
  c(ess = min(sizes), cpu = cpu, answer = median(of(answer)))
}

iruka_run <- function(args, seed, ...) {
  args <- c(args, draws, "--seed", seed)
  rows <- estimates(args)
  c(ess = figure(rows, "ess_bulk"), cpu = cpu_seconds(command_line(args), 10), answer = figure(rows, "abundance", ...))
}

# `stan` runs the peer with a seed. The labels pick iruka's answer.
compare_speed <- function(work, args, stan, ...) {
  runs <- lapply(seeds, function(seed) cbind(iruka_run(args, seed, ...), stan(seed)))
  means <- Reduce(`+`, runs) / length(runs)
  speed <- means["ess", ] / means["cpu", ]
  table_row(work, paste(short(speed[1]), "ESS/s"), paste("Stan,", short(speed[2])),
            paste0(short(speed[1] / speed[2]), "×"), agree(means["answer", 1], means["answer", 2], 0.05))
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
  data <- transect_data(file, centred)
  stan <- function(seed) stan_run("line_transect", data, c("det", "a", "log_phi", "sd_b", "N", "total"), "total", seed)
  compare_speed(work, c(bayes_args(file), "--counts", "poisson"), stan, stratum = "Total")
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

# The rows have `year`, `block` and `estimate`. `unit` is the animals that one sighting stands for.
trend_data <- function(rows, unit) {
  years <- sort(unique(rows$year))
  block <- as.integer(factor(rows$block))
  list(n = nrow(rows), Y = length(years), J = max(block), y = match(rows$year, years), j = block,
       t = years - mean(range(years)), effective = rows$estimate / unit, unit = unit,
       centre = log(sum(tapply(rows$estimate, block, mean))))
}

bench_trend <- function(species) {
  rows <- species_rows(species)
  unit <- tapply((rows$estimate * rows$cv)^2, rows$block, sum) / tapply(rows$estimate, rows$block, sum)
  unit[is.nan(unit)] <- mean(unit, na.rm = TRUE)
  data <- trend_data(rows, c(unit[rows$block]))
  stan <- function(seed) stan_run("trend", data, c("R", "sd_xi", "first", "last"), "last", seed)
  compare_speed(paste("`trend`, steady,", species), c(trend_args(species), steady), stan, stratum = "Total",
                year = max(rows$year))
}

# Stan is given the units that iruka makes of the CVs.
bench_default_trend <- function(name, args, rows, centred) {
  found <- estimates(args)
  unit <- mapply(function(block, year) figure(found, "animals_per_sighting", stratum = block, year = year),
                 rows$block, rows$year)
  data <- c(trend_data(rows, unit), centred = centred)
  reported <- c("growth", "sd_xi", "tau", "omega", "earliest", "last")
  stan <- function(seed) stan_run("wandering_trend", data, reported, "last", seed)
  compare_speed(paste("`trend`, default,", name), args, stan, stratum = "Total", year = max(rows$year))
}
