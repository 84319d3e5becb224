// The abundances of strata in years, as one stage hands them to `correct`, `combine` or `trend`.
#pragma once

#include "stage/handoff/earlier.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal {

// The sightings that an estimate had in one class of conditions.
struct ClassTally {
  std::string name;   // of the class, from a column n_CLASS
  Labels conditions;  // from an earlier result
  double count = 0;
};

// How a stratum was searched. Each is 0 where it is not known.
struct Coverage {
  double effort = 0, area = 0;
  std::string effort_unit, area_unit;
  double per_sighting = 0;  // the animals that one sighting stands for
};

// The count behind an estimate. A survey's stage reports it in the rows `sightings`, `tally`,
// `encounter_rate`, `effective_lines` and `count_dispersion`, so it is read back but not written here.
struct Encounters {
  double sightings = 0;
  std::vector<ClassTally> tallies;
  std::optional<double> rate_cv;
  std::vector<double> rate_draws;  // only of a shrunken posterior
  double effective_lines = 1;
  double dispersion = HUGE_VAL;  // of the counts on lines; infinite for the Poisson
};

struct StratumAbundance {
  Estimate row;               // `abundance`, labelled by its stratum and any year
  std::vector<double> draws;  // empty where there are none
  Coverage coverage;
  Encounters encounters;
  std::string analysis;  // read back: the group that it came from. The draws of one belong together.
  bool surveyed = true;  // else it is a model's guess, and is not read back
};

struct Abundances {
  std::vector<StratumAbundance> strata;
  std::vector<SharedError> errors;  // relative
  std::optional<double> g0;         // that they have been divided by
  int chains = 1;

  // Read back only.
  std::vector<StratumAbundance> totals;
  bool repeats_one_area = false;
  bool marked_only = false;  // they leave out the animals without distinctive marks
  bool posterior = false;    // straight from `bayes`

  // Adds errors that have a row for each stratum.
  void share(const Errors& more);
  [[nodiscard]] Loadings loadings(const StratumAbundance& one) const;
};

// Adds the strata's shared errors, their covariance and their g(0), and whatever the result still lacks of
// their rows, draws and coverage. So a stage may first put those where it wants them, as in a whole
// posterior.
// `introduce` may add rows of the stage's own ahead of each stratum's.
void hand_on(Result& result, const Abundances& abundances,
             const std::function<void(std::size_t stratum)>& introduce = {});

// The stages whose results hold abundances of strata.
const Names& stratum_stages();

// Posteriors of several years are drawn towards one mean, and so understate any change.
enum class Shrinkage {
  none,
  reversible,  // from `bayes`, which keeps each stratum's own count
  lasting      // what `correct` made of those
};

struct EarlierAbundances {
  Shrinkage shrinkage = Shrinkage::none;
  std::string grouped_by;  // the label that separates independent analyses, if any
  Names groups;
  Names labels;  // the names of those that its abundances have
  Names where;   // the conditions with which it was made
  // Those of one group, as if it had been analysed alone, or with an empty name all of them.
  std::function<Abundances(const std::string& group)> of_group;
};

EarlierAbundances read_abundances(const Input& input, Record record);

}  // namespace iruka::internal
