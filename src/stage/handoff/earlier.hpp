// The result of an earlier step or run, as the input of a later one.
#pragma once

#include "iruka/options.hpp"
#include "stage/rows/groups.hpp"

namespace iruka::internal {

// Whether the input is a result, in memory or in a file, and not a table or a TOML file.
bool is_result(const Input& input);

// The warnings of a survey that concern its counts on lines, and not its detection function or g(0).
const Names& encounter_warnings();

// The result, narrowed by the input's selection. Refuses one from a stage not among `stages`. It records the
// file among the inputs, and repeats its warnings, but for those whose codes the stage has `answered`.
// `role` is the option that takes it, for messages.
std::shared_ptr<const Result> load_result(const Input& input, std::string_view role, const Names& stages,
                                          Record record, const Names& answered = {});

// The same, as one analysis: of a result with several groups, it takes the one named `group`.
std::shared_ptr<const Result> load_analysis(const Input& input, std::string_view role, const Names& stages,
                                            const std::string& group, Record record,
                                            const Names& answered = {});

}  // namespace iruka::internal
