#include "stage/rows/figures.hpp"

#include <cmath>

#include "stage/rows/listing.hpp"

namespace iruka::internal {

Layer line_layer(std::vector<double> x, std::vector<double> y, std::string label, int colour,
                 Layer::Stroke stroke) {
  return {
      .label = std::move(label), .colour = colour, .stroke = stroke, .x = std::move(x), .y = std::move(y)};
}

Layer band_layer(std::vector<double> x, std::vector<double> lower, std::vector<double> upper,
                 std::string label, int colour) {
  return {.kind = Layer::Kind::band,
          .label = std::move(label),
          .colour = colour,
          .x = std::move(x),
          .lower = std::move(lower),
          .upper = std::move(upper)};
}

Layer vertical_rule(double x, std::string label, int colour) {
  return {.kind = Layer::Kind::vertical,
          .label = std::move(label),
          .colour = colour,
          .stroke = Layer::Stroke::dashed,
          .x = {x}};
}

Layer horizontal_rule(double y, std::string label, int colour) {
  return {.kind = Layer::Kind::horizontal,
          .label = std::move(label),
          .colour = colour,
          .stroke = Layer::Stroke::dashed,
          .y = {y}};
}

Layer points_layer(std::string label, int colour) {
  return {.kind = Layer::Kind::points, .label = std::move(label), .colour = colour};
}

void add_point(Layer& layer, double x, Estimate row) {
  row = finite_figures(std::move(row));
  if (!row.estimate) return;
  layer.x.push_back(x);
  layer.y.push_back(*row.estimate);
  layer.lower.push_back(row.lower.value_or(*row.estimate));
  layer.upper.push_back(row.upper.value_or(*row.estimate));
}

std::vector<double> evenly_spaced(double from, double to, Index count) {
  std::vector<double> values(count);
  for (Index i = 0; i < count; ++i)
    values[i] =
        std::lerp(from, to, static_cast<double>(i) / static_cast<double>(std::max<Index>(count - 1, 1)));
  return values;
}

Layer histogram(std::span<const double> values, std::vector<double> edges, double weight, std::string label,
                int colour) {
  const Index bins = std::ssize(edges) - 1;
  const double per_width = static_cast<double>(bins) / (edges.back() - edges.front());
  std::vector<double> heights(bins);
  for (const double value : values) {
    if (!(value >= edges.front() && value <= edges.back())) continue;
    // The guess is right when the bins are even. A bin holds its upper edge.
    auto bin =
        static_cast<Index>(std::fmin((value - edges.front()) * per_width, static_cast<double>(bins - 1)));
    while (bin > 0 && value <= edges[bin]) --bin;
    while (value > edges[bin + 1]) ++bin;
    ++heights[bin];
  }
  for (Index bin = 0; bin < bins; ++bin) {
    if (heights[bin] > 0) heights[bin] *= weight / (edges[bin + 1] - edges[bin]);
  }
  return {.kind = Layer::Kind::bars,
          .label = std::move(label),
          .colour = colour,
          .x = std::move(edges),
          .y = std::move(heights)};
}

Layer density_histogram(std::span<const double> draws, std::string label, int colour) {
  std::vector<double> tail(draws.size() / 400 + 1);
  std::partial_sort_copy(draws.begin(), draws.end(), tail.begin(), tail.end());
  double from = tail.back();
  std::partial_sort_copy(draws.begin(), draws.end(), tail.begin(), tail.end(), std::greater());
  double to = tail.back();
  if (to - from < 1e-9 * (1 + std::abs(to))) {
    from -= 0.01 * (1 + std::abs(from));
    to += 0.01 * (1 + std::abs(to));
  }
  return histogram(draws, evenly_spaced(from, to, 32), 1.0 / static_cast<double>(draws.size()),
                   std::move(label), colour);
}

Figure as_diagnostic(Figure figure) {
  figure.diagnostic = true;
  return figure;
}

std::vector<const Estimate*> pointers_to(const std::vector<Estimate>& rows) {
  std::vector<const Estimate*> pointers;
  for (const Estimate& row : rows) pointers.push_back(&row);
  return pointers;
}

Panel interval_panel(const std::vector<const Estimate*>& rows, std::string axis_title) {
  constexpr Index most_rows = 40;
  Panel panel{.y = {.title = std::move(axis_title), .from = 0}, .layers = {points_layer()}};
  // The last rows are kept, since totals come last.
  const Names names = row_names(rows);
  for (Index i = std::max<Index>(0, std::ssize(rows) - most_rows); i < std::ssize(rows); ++i) {
    if (names[i].empty()) continue;
    add_point(panel.layers[0], static_cast<double>(panel.x.categories.size()), *rows[i]);
    panel.x.categories.push_back(names[i]);
  }
  if (std::ssize(rows) > most_rows) panel.title = fmt::format("The last {} of {}", most_rows, rows.size());
  return panel;
}

std::vector<Layer> fan_layers(const std::vector<const Estimate*>& rows, std::string_view along,
                              std::string label, int colour) {
  Layer all;
  for (const Estimate* row : rows)
    add_point(all, parse_number(label_of(row->labels, along)).value_or(0), *row);
  const std::string band_label = label == "Median" ? "95% interval" : "";
  return {band_layer(all.x, all.lower, all.upper, band_label, colour),
          line_layer(all.x, all.y, std::move(label), colour)};
}

}  // namespace iruka::internal
