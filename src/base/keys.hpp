// The names of rows: a quantity, and labels such as the year and the stratum.
#pragma once

#include <array>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "iruka/result.hpp"

namespace iruka::internal {

// The figures that a row may have, in the order in which files give them.
constexpr std::array<std::pair<std::string_view, std::optional<double> Estimate::*>, 11> figure_fields{
    {{"estimate", &Estimate::estimate},
     {"se", &Estimate::se},
     {"cv", &Estimate::cv},
     {"lower", &Estimate::lower},
     {"upper", &Estimate::upper},
     {"df", &Estimate::df},
     {"mean", &Estimate::mean},
     {"mcse", &Estimate::mcse},
     {"ess", &Estimate::ess},
     {"rhat", &Estimate::rhat},
     {"p_value", &Estimate::p_value}}};

inline const Labels& total_label() {
  static const Labels labels{{"stratum", "Total"}};
  return labels;
}

// The value of a label, or empty.
std::string label_of(const Labels& labels, std::string_view name);
bool has_labels(const Labels& labels, const Labels& wanted);
Labels operator+(Labels labels, const Labels& more);
// "year 2019, stratum A".
std::string describe(const Labels& labels);
// A user's column as a label's name, kept clear of the names that rows use for something else.
std::string label_name(const std::string& column);

// A row with an estimate alone.
Estimate point(Key key, double value, std::string unit = "");

// The row without those of its figures that are not finite.
Estimate finite_figures(Estimate row);
// Fails if the row has no finite estimate.
double estimate_of(const Estimate& row);

}  // namespace iruka::internal
