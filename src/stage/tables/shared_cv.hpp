// --shared-cv: an error that all the estimates of a plain table have in common, such as that of g(0).
#pragma once

#include "stage/options/option_set.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal {

void declare_shared_cv(OptionSet& set, double& shared_cv);

// Whether the table's CVs include the shared one, as they are meant to. Where the least of them is too small
// for that, they are taken to leave it out, with a warning.
bool includes_shared_cv(double least_cv, double shared_cv, const std::string& table, Record record);

}  // namespace iruka::internal
