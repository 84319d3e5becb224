#include "models/population/life/life_history.hpp"

namespace iruka::internal {

std::optional<double> flag_or_key(std::optional<double> flag, const Node& file, std::string_view key,
                                  Range range) {
  const Node* node = file.find(key);
  const std::optional<double> own = node == nullptr ? std::nullopt : std::optional(node->number(range));
  return flag ? flag : own;
}

Lifespan read_lifespan(const Node& file, const LifeHistoryOptions& options, Record record) {
  const auto age = [&](std::optional<int> flag, std::string_view key) {
    return flag ? *flag : static_cast<int>(file.at(key).number(age_range));
  };
  const Lifespan span{age(options.max_age, "max_age"), age(options.first_reproduction, "first_reproduction"),
                      flag_or_key(options.generation_time, file, "generation_time", generation_range)};
  if (span.first_reproduction > span.max_age) {
    const Node* place = file.find("first_reproduction");
    (place == nullptr ? file : *place)
        .reject("first_reproduction is {}, which is past max_age, {}. No animal would breed.",
                span.first_reproduction, span.max_age);
  }
  record.settle("max-age", std::int64_t{span.max_age});
  record.settle("first-reproduction", std::int64_t{span.first_reproduction});
  return span;
}

AgeTable::AgeTable(const Node& table, int max_age) : table_(table), starts_{0}, max_age_(max_age) {
  const Node* from_age = table.find("from_age");
  if (from_age == nullptr) return;
  starts_ = from_age->numbers(whole_from(0, 1000));
  if (starts_.empty() || starts_[0] != 0)
    from_age->reject("from_age must start at 0, or the youngest ages have no rate. Fill the gap.");
  if (std::adjacent_find(starts_.begin(), starts_.end(), std::greater_equal()) != starts_.end())
    from_age->reject("the ages in from_age must rise. Put them in order, each once.");
}

std::vector<double> AgeTable::values(std::string_view key, Range range) const {
  const Node& list = table_.at(key);
  const std::vector<double> given = list.numbers(range);
  const bool one_for_all = list.type() == Node::Type::number;
  if (!one_for_all && given.size() != starts_.size())
    list.reject("{} has {}, but from_age has {}. Give one for each age listed.", key,
                count_of(std::ssize(given), "value"), starts_.size());
  std::vector<double> by_age;
  for (int age = 0; age <= max_age_; ++age)
    by_age.push_back(
        given[one_for_all ? 0 : std::upper_bound(starts_.begin(), starts_.end(), age) - starts_.begin() - 1]);
  return by_age;
}

void declare_life_history(OptionSet& set, LifeHistoryOptions& options, const Names& results_for_file) {
  set.add("file", &options.file, "FILE",
          results_for_file.empty() ? "The life history, in TOML"
                                   : "The life history, in TOML; or a mortality result")
      .from(results_for_file)
      .positional()
      .asked_as("Life history");
  set.add("max-age", &options.max_age, "AGE", "The greatest age, in place of the file's").within(age_range);
  set.add("first-reproduction", &options.first_reproduction, "AGE",
          "The age at first reproduction, in place of the file's")
      .within(age_range);
  set.add("generation-time", &options.generation_time, "YEARS", "The generation time, in place of the file's")
      .within(generation_range);
  set.add("trials", &options.trials, "N", "Simulation trials").within(whole_from(1, max_draws));
}

}  // namespace iruka::internal
