// The tables and figures that `survival` and `recapture` share.
#pragma once

#include "models/capture/histories/histories.hpp"
#include "models/capture/rates/quantity.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::capture {

// Places occasions along an axis: by their year or date, or else by their number.
class TimeAxis {
 public:
  explicit TimeAxis(Names occasions);

  [[nodiscard]] double place(const std::string& occasion) const {
    return places_[index_of(occasions_, occasion)];
  }
  [[nodiscard]] const std::vector<double>& places() const { return places_; }
  [[nodiscard]] const Axis& axis() const { return axis_; }

 private:
  Names occasions_;
  std::vector<double> places_;
  Axis axis_;
};

// A series for each set of labels, across the occasions. A rate that does not change is a line with a band.
Panel rate_panel(const std::vector<Estimate>& rates, const char* title, const Histories& histories);
// Adds the figure, unless every panel is empty.
void add_rates_figure(Result& result, std::vector<Panel> panels);
// The tables of the data and the fit, around the comparison of models.
void add_fit_listings(Result& result, Item sample_size, const std::vector<Listing>& comparison);

}  // namespace iruka::internal::capture
