// Looking into an assessment file without running it.
#pragma once

#include "formats/toml/document.hpp"
#include "stage/options/stage.hpp"

namespace iruka::internal {

using StepVisitor = std::function<void(const std::string& name, const Stage&, const OptionSet&)>;

void inspect_assessment(const std::string& path, const StepVisitor& visit);

// Gives `whole` the results of the document's steps. Those that are unchanged come from `earlier`.
void run_steps(const Node& document, const std::string& path, const RunOptions& options,
               const Result& earlier, Result& whole);

// Hands over the last step, unchecked, as if those before it had not been fitted.
void with_last_step(const std::string& path,
                    const std::function<void(const Stage&, const Stage::Setup&)>& use);

}  // namespace iruka::internal
