// Shorthand for describing figures.
#pragma once

#include <span>

#include "stage/rows/rows.hpp"

namespace iruka::internal {

constexpr int grey = -1;
constexpr int black = 6;

Layer line_layer(std::vector<double> x, std::vector<double> y, std::string label = "", int colour = 0,
                 Layer::Stroke stroke = Layer::Stroke::solid);
Layer band_layer(std::vector<double> x, std::vector<double> lower, std::vector<double> upper,
                 std::string label = "", int colour = 0);
Layer vertical_rule(double x, std::string label = "", int colour = grey);
Layer horizontal_rule(double y, std::string label = "", int colour = grey);
// An empty layer for add_point.
Layer points_layer(std::string label = "", int colour = 0);
// Adds the row's estimate and interval at x.
void add_point(Layer& layer, double x, Estimate row);

std::vector<double> evenly_spaced(double from, double to, Index count);
// Bars whose heights are the weight in each bin over the bin's width.
Layer histogram(std::span<const double> values, std::vector<double> edges, double weight,
                std::string label = "", int colour = grey);
// A histogram of area 1 over all but the far tails of the draws.
Layer density_histogram(std::span<const double> draws, std::string label = "", int colour = 0);

Figure as_diagnostic(Figure figure);

// For rows that are not in a result.
std::vector<const Estimate*> pointers_to(const std::vector<Estimate>& rows);
// The rows' estimates and intervals, one under another, named by their labels.
Panel interval_panel(const std::vector<const Estimate*>& rows, std::string axis_title);
// A line with a band through rows, along a numeric label.
std::vector<Layer> fan_layers(const std::vector<const Estimate*>& rows, std::string_view along,
                              std::string label, int colour = 0);

}  // namespace iruka::internal
