# `surface` beside mgcv, and `segments` on a long log.

# The total, with the iruka run's own chance of detection: mgcv fits only the surface.
mgcv_surface <- function(rows, cells, strip) {
  segments <- rows[!duplicated(rows$segment), ]
  segments$animals <- c(tapply(rows$size, rows$segment, sum, na.rm = TRUE))[as.character(segments$segment)]
  segments$area <- strip * segments$segment_effort
  model <- mgcv::gam(animals ~ s(x, y) + s(depth) + offset(log(area)), family = mgcv::tw(), data = segments,
                     method = "REML")
  sum(exp(stats::predict(model, cells, se.fit = TRUE)$fit))
}

bench_surface <- function(work, file, grid, options, truncation) {
  args <- c("surface", file, "--grid", grid, "--key", "hn", "--smooth", "x,y", "--smooth", "depth", options)
  ours <- estimates(args)
  own <- seconds(args, 21)
  rows <- read.csv(file)
  cells <- read.csv(grid)
  suppressMessages(library(mgcv))
  strip <- 2 * truncation * figure(ours, "p_detect")
  peer <- system.time(theirs <- mgcv_surface(rows, cells, strip))[["elapsed"]]
  table_row(work, paste(short(1000 * own), "ms"), paste(short(peer), "s"), short(peer / own),
            agree(figure(ours, "abundance", stratum = "Total"), theirs, 0.005))
}

# Simulated, in km. Returns the paths of the segments and the grid.
many_segments <- function(count) {
  set.seed(1)
  place <- function(x, y) data.frame(x = x, y = y, depth = 2000 + 1500 * sin(x / 170) * cos(y / 230) + y / 7)
  segments <- cbind(segment = seq_len(count), segment_effort = 10, place(runif(count, 0, 1000), runif(count, 0, 1000)))
  schools <- rpois(count, with(segments, 0.15 * exp(sin(x / 200) + cos(y / 150) - ((depth - 2000) / 1500)^2)))
  rows <- segments[rep(seq_len(count), pmax(schools, 1)), ]
  seen <- schools[rows$segment] > 0
  rows$distance <- ifelse(seen, qnorm(runif(nrow(rows), 0.5, pnorm(2))) * 2, NA)
  rows$size <- ifelse(seen, 1 + rgeom(nrow(rows), 0.2), NA)
  cells <- cbind(do.call(place, expand.grid(x = seq(12.5, 1000, 25), y = seq(12.5, 1000, 25))), area = 625)
  paths <- file.path(scratch, c("many-segments.csv", "their-grid.csv"))
  write.csv(rows, paths[1], row.names = FALSE)
  write.csv(cells, paths[2], row.names = FALSE)
  paths
}

# Simulated: a fix every five seconds, on a zigzag through the strata of the example. Returns the arguments.
long_log <- function(count) {
  set.seed(1)
  fix <- seq_len(count)
  time <- format(as.POSIXct("2024-01-01", tz = "UTC") + 5 * fix, "%Y-%m-%d %H:%M:%S")
  longitude <- 176 + 10 * fix / count
  log <- data.frame(time, latitude = round(-45.5 + abs((fix / 4500) %% 7 - 3.5), 6),
                    longitude = round((longitude + 180) %% 360 - 180, 6),
                    effort = ifelse(fix %% 1000 < 900, "on", "off"), beaufort = 1 + fix %/% 700 %% 5)
  seen <- data.frame(time = time[sort(sample(count, 5000))], distance = round(abs(rnorm(5000)), 2), size = 1)
  paths <- file.path(scratch, c("long-log.csv", "its-sightings.csv"))
  write.csv(log, paths[1], row.names = FALSE, quote = FALSE)
  write.csv(seen, paths[2], row.names = FALSE, quote = FALSE)
  c("segments", paths[1], "--sightings", paths[2], "--strata", "examples/ship-log/invented-strata.geojson")
}

bench_spatial <- function(data) {
  table_head("work", "iruka", "mgcv", "ratio", "their totals")
  gulf <- file.path(data, "spatial", c("gulf-segments.csv", "gulf-grid.csv"))
  if (all(file.exists(gulf))) {
    units <- c("--distance-unit", "m", "--effort-unit", "km", "--area-unit", "km2")
    bench_surface("Gulf dolphins, 387 segments", gulf[1], gulf[2], c(units, "--truncation", "8000"), 8)
  }
  many <- many_segments(10000)
  bench_surface("10,000 segments", many[1], many[2], c("--truncation", "4"), 4)
  args <- long_log(1e6)
  table_head("work", "seconds", "MB")
  table_row("`segments`, a log of a million rows", short(seconds(args, 5)), short(cost(args)[2]))
}
