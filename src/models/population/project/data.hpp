// What `project` starts from: a life history with a mortality, or a fitted decline.
#pragma once

#include "iruka/project.hpp"
#include "models/population/life/borrowed_life.hpp"
#include "models/population/outlook/plan.hpp"
#include "models/population/outlook/starting_size.hpp"

namespace iruka::internal::project {

struct LifeData {
  BorrowedLife life;
  StartingSize start;
  OutlookPlan plan;
};

// When growth is drawn anew: scenarios 1 to 3 of Hashimoto (2015), II-2.
enum class Vary { none, trial, year };

struct DeclineData {
  Decline decline;
  StartingSize start;  // in place of the decline's own abundance
  Vary vary;
  OutlookPlan plan;
};

LifeData read_life_data(const ProjectOptions& options, Record record);
DeclineData read_decline_data(const ProjectOptions& options, Record record);
// As the option spells it.
const char* name_of(Vary vary);

}  // namespace iruka::internal::project
