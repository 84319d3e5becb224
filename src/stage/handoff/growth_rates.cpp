#include "stage/handoff/growth_rates.hpp"

#include "stage/lookup/lookup.hpp"

namespace iruka::internal {
namespace {

std::optional<GrowthRate> growth_in(const Result& result) {
  const Draws* draws = find_draws(result, growth_key());
  if (draws == nullptr) return std::nullopt;
  return GrowthRate{
      result.at(draws->quantity),
      draws->values,
      draws->chains,
      {parse_number(fact_of(result, "generation_time")), parse_number(fact_of(result, "mature_share"))}};
}

}  // namespace

Key growth_key() { return {"growth"}; }

void hand_on(Result& result, const GrowthRate& growth) {
  add_with_draws(result, growth.row, growth.draws, growth.chains);
  if (growth.life.generation_time) add_fact(result, "generation_time", exact(*growth.life.generation_time));
  if (growth.life.mature_share) add_fact(result, "mature_share", exact(*growth.life.mature_share));
}

void hand_on(Result& result, const Decline& decline) {
  hand_on(result, decline.growth);
  if (decline.abundance)
    add_with_draws(result, decline.abundance->row, decline.abundance->draws, decline.growth.chains);
  hand_on(result, TotalScope{.current_year = decline.year});
}

GrowthRate read_natural_growth(const Input& input, const std::string& group, Record record) {
  const std::optional<GrowthRate> growth =
      growth_in(*load_analysis(input, "--growth-prior", {"growth"}, group, record));
  if (!growth || !(growth->row.se > 1e-6))
    refuse("The growth in {} does not vary between trials. Give its survival rates an SD.", input.name);
  return *growth;
}

Decline read_decline(const Input& input, bool with_abundance, Record record) {
  const auto fit = load_analysis(input, "FILE", {"mortality"}, "", record);
  record.inherit_scope(fit->page);
  const std::optional<GrowthRate> growth = growth_in(*fit);
  if (!growth) refuse("{} has no draws of growth. Run iruka mortality again.", input.name);
  Decline decline{*growth, fact_of(*fit, "current_year")};
  if (!with_abundance) return decline;
  decline.abundance = total_abundance(*fit, input.name, record);
  if (decline.abundance->draws.size() != growth->draws.size())
    refuse("{} has no draws of abundance. Give --abundance.", input.name);
  return decline;
}

}  // namespace iruka::internal
