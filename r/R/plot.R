# Draws a result's figures, which the program describes as data, with base graphics.

# Grey for colour -1, then Okabe and Ito's palette.
colour_of <- function(layer, alpha = 1) {
  palette <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
  grDevices::adjustcolor(if (layer$colour < 0) "#666666" else palette[layer$colour %% 7 + 1], alpha)
}

numbers_of <- function(layer, field) vapply(layer[[field]], function(one) if (is.null(one)) NA_real_ else one, 0)

draw_layer <- function(layer) {
  x <- numbers_of(layer, "x")
  y <- numbers_of(layer, "y")
  lower <- numbers_of(layer, "lower")
  upper <- numbers_of(layer, "upper")
  colour <- colour_of(layer, if (layer$stroke == "faint") 0.4 else 1)
  type <- if (layer$stroke == "dashed") 2 else 1
  switch(layer$kind,
    line = graphics::lines(x, y, col = colour, lty = type),
    band = graphics::polygon(c(x, rev(x)), c(lower, rev(upper)), col = colour_of(layer, 0.2), border = NA),
    bars = graphics::rect(x[-length(x)], 0, x[-1], y, col = colour_of(layer, 0.4), border = "white"),
    points = {
      if (length(lower) > 0) graphics::segments(x, lower, x, upper, col = colour)
      graphics::points(x, y, col = colour, pch = 16)
    },
    vertical = graphics::abline(v = x, col = colour, lty = type),
    horizontal = graphics::abline(h = y, col = colour, lty = type),
    grid = {
      values <- matrix(numbers_of(layer, "value"), length(x))
      graphics::image(x, y, values, zlim = 0:1, col = grDevices::hcl.colors(30, "Oranges", rev = TRUE), add = TRUE)
      graphics::contour(x, y, values, levels = numbers_of(layer, "levels"), add = TRUE)
    }
  )
}

limits_of <- function(axis, layers, fields) {
  if (length(axis$categories) > 0) return(c(-0.5, length(axis$categories) - 0.5))
  limits <- range(unlist(lapply(layers, `[`, fields)), axis$from, axis$to)
  c(c(axis$from, limits[1])[1], c(axis$to, limits[2])[1])
}

draw_panel <- function(panel, title) {
  if (isTRUE(panel$map)) return(draw_map(panel, title))
  categories <- unlist(panel$x$categories)
  graphics::plot(NULL, xlim = limits_of(panel$x, panel$layers, "x"),
                 ylim = limits_of(panel$y, panel$layers, c("y", "lower", "upper")), xlab = c(panel$x$title, "")[1],
                 ylab = c(panel$y$title, "")[1], main = c(panel$title, title)[1], bty = "l",
                 xaxt = if (is.null(categories)) "s" else "n")
  if (!is.null(categories)) graphics::axis(1, seq_along(categories) - 1, categories)
  lapply(panel$layers, draw_layer)
  named <- Filter(function(layer) !is.null(layer$label), panel$layers)
  labels <- vapply(named, function(layer) layer$label, "")
  fill <- function(layer) colour_of(layer, if (layer$kind %in% c("band", "bars")) 0.3 else 1)
  first <- !duplicated(labels)
  if (any(first)) {
    graphics::legend("topright", labels[first], fill = vapply(named[first], fill, ""), border = NA, bty = "n")
  }
}

figures_of <- function(result) {
  own <- lapply(result$pages, function(page) page$figures)
  unname(do.call(c, c(own, lapply(result$steps, figures_of))))
}

plot.iruka_result <- function(x, which = 1, ...) {
  figures <- figures_of(x)
  if (length(figures) == 0) stop("This ", x$stage, " result has no figures.", call. = FALSE)
  known <- vapply(figures, function(figure) figure$name, "")
  place <- if (is.character(which)) match(which[1], known) else which[1]
  if (!place %in% seq_along(figures)) stop("The figures are: ", toString(unique(known)), ".", call. = FALSE)
  figure <- figures[[place]]
  before <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(figure$panels))), mar = c(4, 4, 2, 1))
  on.exit(graphics::par(before))
  lapply(figure$panels, draw_panel, title = figure$title)
  invisible(known)
}
