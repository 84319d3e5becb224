#include "assessment/reuse.hpp"

#include "formats/text/bytes.hpp"
#include "platform/digest.hpp"
#include "platform/files.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {
namespace {

constexpr const char* step_digest = "step_digest";

// Each text comes after its length, so no two tables are spelt alike.
std::string spelling_of(const Node& node) {
  const bool nests = node.type() == Node::Type::table || node.type() == Node::Type::list;
  std::string text = nests ? "" : node.text();
  for (const Node& child : node.children()) text += spelling_of(child);
  return fmt::format("{}:{}{}:{}", node.key().size(), node.key(), text.size(), text);
}

bool is_unchanged(const InputRecord& input) {
  return is_plain_file(input.path) && sha256(read_bytes(input.path)) == input.sha256;
}

}  // namespace

StepReuse::StepReuse(const Result& earlier, const RunOptions& options, const std::string& folder)
    : earlier_(earlier),
      checking_(options.check),
      before_(fmt::format("{} {} {}", version(), options.seed, folder)) {}

std::optional<Result> StepReuse::take(const Node& step) const {
  if (checking_ || next_ >= earlier_.steps.size()) return std::nullopt;
  const Result& result = earlier_.steps[next_];
  const std::string wanted = digest(step, result.inputs);
  const auto is_it = [&](const Fact& fact) { return fact.quantity == step_digest && fact.value == wanted; };
  if (std::none_of(earlier_.facts.begin(), earlier_.facts.end(), is_it)) return std::nullopt;
  return std::all_of(result.inputs.begin(), result.inputs.end(), is_unchanged) ? std::optional(result)
                                                                               : std::nullopt;
}

void StepReuse::record(const Node& step, const Result& result, Result& whole) {
  before_ = digest(step, result.inputs);
  ++next_;
  // A step's own files are not in result.json, so it would come back without them.
  if (!checking_ && result.files.empty()) add_fact(whole, step_digest, before_, {{"step", result.name}});
}

std::string StepReuse::digest(const Node& step, const std::vector<InputRecord>& inputs) const {
  std::string text = before_ + spelling_of(step);
  for (const InputRecord& input : inputs) text += input.sha256;
  return sha256(text);
}

}  // namespace iruka::internal
