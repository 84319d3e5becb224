#include "models/capture/rates/options.hpp"

#include "models/capture/rates/comparison.hpp"
#include "stage/options/stage.hpp"

namespace iruka::internal::capture {

void declare_file(OptionSet& set, SurvivalOptions& options) {
  set.add("file", &options.file, "FILE", "A MARK .inp file, a table of histories, or a photo-ID catalogue")
      .positional()
      .asked_as("Capture histories");
}

void declare_shared(OptionSet& set, SurvivalOptions& options, bool with_primaries) {
  set.add("groups", &options.groups, "A,B", "Names for the groups of a MARK file").comma_separated();
  set.add("covariates", &options.covariates, "A,B", "Names for the individual covariates of a MARK file")
      .comma_separated();
  set.add("intervals", &options.intervals, "A,B",
          with_primaries ? "Years between the occasions; zeros join them into a primary"
                         : "Years between the occasions")
      .within({0, 200, !with_primaries});
  set.add("months", &options.months, "7,8", "Use only a catalogue's sightings in these months")
      .within(whole_from(1, 12));
  set.add("date-order", &options.date_order, "ORDER", "The order in dates such as 03/04/2020")
      .one_of({"dmy", "mdy", "ymd"});
  set.add("occasions", &options.occasions, "FILE",
          "A table of the occasions, with covariates such as effort");
  set.add("occasions-sheet", &options.occasions_sheet, "SHEET", "The workbook's sheet of occasions");
  set.add("c-hat", &options.c_hat, "X",
          "Multiply all variances by X, or by the c-hat of the fit tests with 'tests'")
      .checked_by(check_c_hat);
  set.add("average", &options.average, "",
          "Average the models by their weights, and do not take the best alone");
  declare_table(set, options);
}

}  // namespace iruka::internal::capture
