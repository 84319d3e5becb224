// The result of an earlier step or run, as the input of a later one.
#pragma once

#include "core/groups.hpp"
#include "iruka/options.hpp"

namespace iruka {

// Whether the input is a result, in memory or in a file, and not a table or a TOML file.
bool is_result(const Input& input);

// The result, narrowed by the input's selection. Refuses one from a stage not among `stages`, and records
// the file among the inputs of `into`. `role` is the option that takes it, for messages.
std::shared_ptr<const Result> load_result(const Input& input, std::string_view role, const Names& stages,
                                          Result& into);

// The same, as one analysis: of a result with several groups, it takes the one named `group`.
std::shared_ptr<const Result> load_analysis(const Input& input, std::string_view role, const Names& stages,
                                            const std::string& group, Result& into);

// The stages that give an abundance for the whole population.
const Names& abundance_stages();

struct TotalAbundance {
  Estimate row;
  std::vector<double> draws;  // empty where there are none
};

// The total of an abundance result: the latest where there are several years.
TotalAbundance total_abundance(const Result& result, const std::string& name);

}  // namespace iruka
