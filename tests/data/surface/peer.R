# Simulates this folder's segments and grid, in km, and prints what mgcv makes of them for tests/peers/surface_test.cpp.
# The detection function is a half-normal, fitted here with its information from the scores, as in Distance.
library(mgcv)
set.seed(1)
place <- function(x, y) data.frame(x = x, y = y, depth = round(900 + 500 * sin(x / 40) + 3 * y + 90 * cos(y / 9)))
segments <- cbind(Region.Label = rep(c("West", "East"), each = 100), Area = 30000, Sample.Label = rep(1:10, each = 20),
                  segment = 1:200, segment_effort = 10, beaufort = rep(sample(1:5, 40, TRUE), each = 5),
                  place(rep(seq(12, 290, 30), each = 20) + round(rnorm(200), 1), seq(5, 195, 10)))
schools <- rpois(200, with(segments, 2.5 * exp(sin(x / 60) * cos(y / 70) - ((depth - 1200) / 500)^2)))
near <- data.frame(segment = rep(1:200, schools))
near$distance <- round(runif(nrow(near), 0, 3), 2)
near$size <- 1 + rgeom(nrow(near), 0.3)
seen <- near[runif(nrow(near)) < exp(-near$distance^2 / (2 * exp(0.9 - 0.2 * segments$beaufort[near$segment])^2)), ]
cells <- cbind(do.call(place, expand.grid(x = seq(10, 290, 20), y = seq(10, 190, 20))), area = 400)
cells$stratum <- ifelse(cells$x < 150, "West", "East")
write.csv(merge(segments, seen, all.x = TRUE), "simulated-segments.csv", row.names = FALSE, quote = FALSE, na = "")
write.csv(cells, "simulated-grid.csv", row.names = FALSE, quote = FALSE)

half_width <- function(log_sigma) exp(log_sigma) * sqrt(2 * pi) * (pnorm(3 / exp(log_sigma)) - 0.5)
log_densities <- function(log_sigma) -seen$distance^2 / (2 * exp(2 * log_sigma)) - log(half_width(log_sigma))
log_sigma <- optimize(function(at) sum(log_densities(at)), c(-2, 3), maximum = TRUE, tol = 1e-10)$maximum
slope <- function(f) (f(log_sigma + 1e-5) - f(log_sigma - 1e-5)) / 2e-5
detection_cv <- slope(half_width) / half_width(log_sigma) / sqrt(sum(slope(log_densities)^2))

segments$animals <- vapply(1:200, function(one) sum(seen$size[seen$segment == one]), 0)
segments$searched <- 2 * half_width(log_sigma) * 10
for (family in list(tw(), nb(), quasipoisson())) {
  fit <- gam(animals ~ s(x, y, k = 20) + s(depth), offset = log(searched), family = family, data = segments,
             method = "REML")
  rows <- predict(fit, cells, type = "lpmatrix")
  animals <- cells$area * exp(rows %*% coef(fit))
  gradient <- crossprod(animals, rows) / sum(animals)
  print(c(total = sum(animals), cv = sqrt(gradient %*% fit$Vp %*% t(gradient) + detection_cv^2),
          edf = summary(fit)$edf, phi = fit$sig2), digits = 6)
}
