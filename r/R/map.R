# Draws a panel that is a map.

map_colour <- function(layer) {
  if (layer$kind != "area") return(colour_of(layer, if (layer$stroke == "faint") 0.5 else 1))
  if (length(layer$value) == 0) return(if (layer$colour < 0) "#D9D4C9" else "white")
  ramp <- grDevices::colorRamp(c("#FFFFCC", "#A1DAB4", "#41B6C4", "#2C7FB8", "#253494"))
  grDevices::rgb(ramp(layer$value[[1]]), maxColorValue = 255)
}

draw_map_layer <- function(layer) {
  x <- numbers_of(layer, "x")
  y <- numbers_of(layer, "y")
  if (length(x) == 0) return(invisible())
  colour <- map_colour(layer)
  faint <- layer$stroke == "faint"
  switch(layer$kind,
    # Each ring ends with a gap, which polypath() wants only between rings.
    area = graphics::polypath(x[-length(x)], y[-length(y)], col = colour, border = NA, rule = "evenodd"),
    line = graphics::lines(x, y, col = colour, lwd = if (faint) 0.5 else 1, lty = 1 + (layer$stroke == "dashed")),
    points = graphics::points(x, y, col = colour, pch = 16, cex = if (faint) 0.3 else 0.6),
    text = graphics::text(x, y, unlist(layer$text), col = colour, cex = 0.7)
  )
}

# The legend has a quarter of the width, to the right of the frame.
draw_map <- function(panel, title) {
  width <- panel$x$to
  height <- panel$y$to
  before <- graphics::par(mar = c(0.5, 0.5, 2, 0.5))
  on.exit(graphics::par(before))
  graphics::plot(NULL, xlim = c(0, 1.33 * width), ylim = c(0, height), asp = 1, axes = FALSE, xlab = "", ylab = "",
                 main = c(panel$title, title)[1])
  graphics::clip(0, width, 0, height)
  lapply(panel$layers, draw_map_layer)
  do.call(graphics::clip, as.list(graphics::par("usr")))
  graphics::rect(0, 0, width, height)
  named <- Filter(function(layer) !is.null(layer$label), panel$layers)
  labels <- vapply(named, function(layer) gsub("\u2013", "-", layer$label), "")
  graphics::legend(width, height, labels, fill = vapply(named, map_colour, ""), border = NA, bty = "n", cex = 0.8)
}
