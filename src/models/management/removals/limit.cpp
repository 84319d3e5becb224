#include "models/management/removals/limit.hpp"

namespace iruka::internal {

void declare_removals(OptionSet& set, RemovalOptions& options) {
  set.add("r-max", &options.r_max, "R", "The greatest yearly rate of increase, for PBR").within({0, 1, true});
  set.add("recovery", &options.recovery, "F", "The recovery factor, for PBR")
      .within({0.1, 1})
      .asked_as("Recovery factor");
  set.add("removals", &options.removals, "[GROUP=]X", "A yearly catch limit or bycatch to set beside PBR")
      .checked_by(parse_removals)
      .asked_as("Deaths each year");
}

std::pair<std::string, double> parse_removals(const std::string& text) {
  const auto [group, amount] = split_once(text, '=').value_or(std::pair{"", text});
  const std::optional<double> number = parse_number(amount);
  if (!number || *number < 0)
    refuse("--removals is {}, but must be a number of animals a year, as in 250 or 'minke=250'.",
           in_quotes(text));
  return {group, *number};
}

RemovalLimit removal_limit(Labels labels, double n_min, const RemovalOptions& options,
                           const std::string& group) {
  RemovalLimit limit{std::move(labels), n_min,
                     potential_biological_removal(n_min, options.r_max, options.recovery)};
  for (const std::string& text : options.removals) {
    const auto [name, number] = parse_removals(text);
    if (name == group || (name.empty() && !limit.removals)) limit.removals = number;
  }
  return limit;
}

}  // namespace iruka::internal
