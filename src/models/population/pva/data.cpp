#include "models/population/pva/data.hpp"

#include "models/population/life/leslie.hpp"

namespace iruka::internal::pva {
namespace {

bool has_key(const Node& table, const std::string& path) {
  const Node* node = &table;
  for (const std::string& key : split(path, '.')) {
    // A plain number stands for a table's mean.
    if (node->type() != Node::Type::table) return key == "mean";
    node = node->find(key);
    if (node == nullptr) return false;
  }
  return true;
}

// By age. Empty where the table is not whole, as the part that scenarios share need not be.
std::vector<double> mean_mortality(const Node& file, const char* sex, int max_age) {
  try {
    return AgeTable(file.at("mortality").at(sex), max_age).values("mean", probability);
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

Data read_data(const Node& file, const PvaOptions& options, Record record) {
  PvaLife life = read_pva_life(file, options, record);
  StartingSize start = read_starting_size(options, file, record);
  require(start);
  const Vector offspring = life.lifetime_offspring();
  const double growth = lotka_root(offspring);
  Vector shares = life.stable_shares(growth > 0 ? growth : 1);
  if (!shares.allFinite())
    file.reject(
        "no animal lives to age 1, so there is no population to start from. Check the mortality at age 0.");
  std::optional<double> generation_time = life.span.generation_time;
  if (!generation_time && growth > 0) {
    generation_time = mean_age_of_parents(offspring);
    note(record, "No generation_time is given, so it is taken from the life table: {} years.",
         rounded(*generation_time, 3));
  }
  if (generation_time) record.settle("generation-time", *generation_time);
  if (life.dependent_years > 0 || !life.catastrophes.empty() || !life.removals.empty())
    note(record,
         "The yearly growth factor is the life table's alone; that in the trials includes dependence, "
         "catastrophes and removals.");
  OutlookPlan plan = plan_outlook(options, {generation_time, life.mature_share(shares)}, record);
  return {std::move(life), std::move(start), growth, std::move(shares), std::move(plan)};
}

PvaOptions without_overridden(PvaOptions options, const Node& scenario, Names& overridden) {
  const auto clear = [&](const char* flag, auto& value, const Names& paths) {
    if (std::none_of(paths.begin(), paths.end(),
                     [&](const std::string& path) { return has_key(scenario, path); }))
      return;
    if constexpr (requires { value.empty(); }) {
      if (!value.empty()) overridden.emplace_back(flag);
    } else if (value) {
      overridden.emplace_back(flag);
    }
    value = {};
  };
  clear("max-age", options.max_age, {"max_age"});
  clear("first-reproduction", options.first_reproduction, {"first_reproduction"});
  clear("male-first-reproduction", options.male_first_reproduction, {"male_first_reproduction"});
  clear("generation-time", options.generation_time, {"generation_time"});
  clear("abundance", options.abundance, {"abundance"});
  clear("abundance-cv", options.abundance_cv, {"abundance_cv"});
  clear("mating", options.mating, {"mating"});
  clear("male-births", options.male_births, {"male_births"});
  clear("breeding", options.breeding, {"breeding.mean"});
  clear("breeding-sd", options.breeding_sd, {"breeding.yearly_sd", "breeding.total_sd"});
  clear("calf-mortality", options.calf_mortality, {"mortality.female.mean", "mortality.male.mean"});
  clear("carrying-capacity", options.carrying_capacity, {"carrying_capacity"});
  clear("dependent-years", options.dependent_years, {"dependent_years"});
  return options;
}

void check_own_mortality(const Node& file, const Node& scenario, const PvaLife& life, Record record) {
  const std::vector<Selection>& fitted = life.fitted.animals;
  for (const Sex sex : {female, male}) {
    const char* name = sex == female ? "female" : "male";
    const std::vector<double> shared = mean_mortality(file, name, life.span.max_age);
    const std::vector<double> own = mean_mortality(scenario, name, life.span.max_age);
    for (int age = 0; age < std::ssize(own); ++age) {
      if (!shared.empty() && own[age] == shared[age]) continue;
      if (std::none_of(fitted.begin(), fitted.end(), [&](const Selection& one) { return one.has(sex, age); }))
        continue;
      warn(record, "unused-option",
           "The scenario's {} mortality from age {} has no effect: --survival takes its place. Give the "
           "extra deaths as a [[scenario.removal]].",
           name, age);
      break;
    }
  }
}

}  // namespace iruka::internal::pva
