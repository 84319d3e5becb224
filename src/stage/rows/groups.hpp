// Joining several analyses into one result, and taking one out again.
#pragma once

#include <functional>

#include "stage/rows/overview.hpp"

namespace iruka::internal {

// One result from independent analyses, each one's rows labelled by its name. `common` holds the inputs
// and warnings that concern them all.
Result merge_groups(Result common, const std::string& label, NamedResults groups);

// Runs `analyse` for each value and merges the results. A group too thin for an answer becomes a warning.
Result for_each_group(Result common, const std::string& label, const Names& values,
                      const std::function<Result(const std::string&)>& analyse);

Names group_names(const Result& result);
// Whether a group of --by had no answer, here or in an earlier step whose groups this one may have kept.
bool lacks_groups(const Result& result);
// One group of a merged result, as if it had been analysed alone.
Result take_group(const Result& result, const std::string& value);
std::vector<Highlight> group_highlights(const Result& result, const std::string& value);

// Records those inputs that the result does not have yet.
void add_inputs(Result& result, const std::vector<InputRecord>& inputs);

// Appends the rows of each alternative, labelled by its name.
void add_alternatives(Result& result, const std::string& label, const NamedResults& alternatives);

// Puts what reading the data found ahead of what one model adds.
Result on_top_of(const Result& common, Result model);

// The model with the least `criterion`, with the rows of all models and a table that compares them.
// Each model gains its difference from the best, and its weight. `reported` stands in for the best,
// where a stage has revised its figures since the comparison.
Result choose_model(NamedResults models, const Highlight& criterion,
                    const std::vector<Highlight>& further_columns,
                    std::optional<Result> reported = std::nullopt);

}  // namespace iruka::internal
