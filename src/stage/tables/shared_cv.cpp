#include "stage/tables/shared_cv.hpp"

namespace iruka::internal {

void declare_shared_cv(OptionSet& set, double& shared_cv) {
  set.add("shared-cv", &shared_cv, "C",
          "The part of each CV in a table that all estimates share, as from g(0)")
      .within({0, 3});
}

bool includes_shared_cv(double least_cv, double shared_cv, const std::string& table, Record record) {
  if (least_cv > shared_cv) return true;
  warn(record, "shared-cv-added",
       "{} has a CV of {}, which cannot include a shared CV of {}. So its CVs are all taken to leave the "
       "shared "
       "error out, and it is added to each. If they do include it, lower --shared-cv.",
       table, least_cv, shared_cv);
  return false;
}

}  // namespace iruka::internal
