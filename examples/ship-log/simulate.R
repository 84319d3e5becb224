# Writes this folder's log and sightings, and prints the true abundance. Longitudes run on past 180 here.
set.seed(1)
km_in_degree <- 111.2
strip <- 6

schools_in_km2 <- function(longitude, latitude) {
  bump <- function(x, y, width, height) exp(-((longitude - x) / width)^2 - ((latitude - y) / height)^2)
  0.003 + 0.03 * bump(178, -43.3, 1.8, 0.8) + 0.025 * bump(184.3, -44.6, 1.1, 0.8)
}

in_hole <- function(longitude, latitude) abs(longitude - 183.5) < 0.5 & abs(latitude + 44.025) < 0.425

typed <- function(degrees, hemispheres) {
  minutes <- round(60 * abs(degrees), 2)
  sprintf("%d %05.2f %s", minutes %/% 60, minutes %% 60, hemispheres[1 + (degrees < 0)])
}

stamp <- function(seconds) format(as.POSIXct("2024-02-01", tz = "UTC") + round(seconds), "%Y-%m-%d %H:%M:%S")

# A zigzag of twelve lines, with a fix every 40 minutes. The ship stops for the night after 18 legs.
share <- seq(0, 12, by = 1 / 32)
log <- data.frame(longitude = 175.5 + share * 10 / 12, latitude = -45.5 + 3.5 * abs(share %% 2 - 1),
                  line = sprintf("L%02d", pmin(floor(share) + 1, 12)), day = (seq_along(share) - 1) %/% 18,
                  hour = 6 + (seq_along(share) - 1) %% 18 * 2 / 3)
near_land <- in_hole(log$longitude, log$latitude)
log$on <- !(near_land & c(near_land[-1], FALSE)) & seq_along(share) < length(share) & runif(nrow(log)) > 0.06
dusks <- transform(log[log$hour == 6 & log$day > 0, ], day = day - 1, hour = 18, on = FALSE)
log <- rbind(log, dusks)
log <- log[order(log$day, log$hour), ]
log$seconds <- 3600 * (24 * log$day + log$hour)
log$beaufort <- pmin(pmax(round(3 + stats::filter(rnorm(nrow(log), sd = 0.6), 0.85, "recursive")), 1), 5)

legs <- which(log$on)
middle <- function(values) (values[legs] + values[legs + 1]) / 2
east <- diff(log$longitude)[legs] * cos(middle(log$latitude) * pi / 180)
km <- km_in_degree * sqrt(east^2 + diff(log$latitude)[legs]^2)
leg <- rep(legs, rpois(length(legs), 2 * strip * km * schools_in_km2(middle(log$longitude), middle(log$latitude))))
distance <- runif(length(leg), 0, strip)
ahead <- runif(length(leg), 0.3, 3)
schools <- data.frame(time = stamp(log$seconds[leg] + 2400 * runif(length(leg))),
                      radial = round(sqrt(distance^2 + ahead^2), 2),
                      angle = round(sample(c(-1, 1), length(leg), TRUE) * atan2(distance, ahead) * 180 / pi),
                      size = 1 + rpois(length(leg), 2))
seen <- schools[runif(length(leg)) < exp(-distance^2 / (2 * exp(1.1 - 0.18 * log$beaufort[leg])^2)), ]
names(seen)[2] <- "radial (km)"

write.csv(seen[order(seen$time), ], "simulated-sightings.csv", row.names = FALSE, quote = FALSE)
write.csv(data.frame(time = stamp(log$seconds), latitude = typed(log$latitude, c("N", "S")),
                     longitude = typed((log$longitude + 180) %% 360 - 180, c("E", "W")),
                     effort = ifelse(log$on, "on", "off"), line = log$line, beaufort = as.numeric(log$beaufort)),
          "simulated-log.csv", row.names = FALSE, quote = FALSE)

sea <- expand.grid(longitude = seq(175.505, 185.5, 0.01), latitude = seq(-45.495, -42, 0.01))
sea <- sea[!in_hole(sea$longitude, sea$latitude), ]
print(3 * sum(schools_in_km2(sea$longitude, sea$latitude) * (km_in_degree / 100)^2 * cos(sea$latitude * pi / 180)))
