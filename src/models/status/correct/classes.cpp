#include "models/status/correct/classes.hpp"

namespace iruka::internal::correct {
namespace {

bool counts_for(const ClassTally& tally, const ConditionClass& one) {
  if (tally.conditions.empty()) return fold_name(tally.name) == fold_name(one.name);
  if (tally.conditions.size() == 1 && tally.conditions[0].second == one.name) return true;
  return std::all_of(tally.conditions.begin(), tally.conditions.end(), [&](const auto& label) {
    return same_value(label_of(one.covariates, label.first), label.second);
  });
}

Vector class_counts(const BlockEstimate& estimate, const std::vector<ConditionClass>& classes) {
  if (classes.size() == 1 && (estimate.tallies.empty() || classes[0].covariates.empty()))
    return Vector::Ones(1);
  Vector counts = Vector::Constant(std::ssize(classes), -1);
  for (const ClassTally& tally : estimate.tallies) {
    const auto found = std::find_if(classes.begin(), classes.end(),
                                    [&](const ConditionClass& one) { return counts_for(tally, one); });
    const std::string what =
        tally.conditions.empty() ? "the column " + in_quotes("n_" + tally.name) : describe(tally.conditions);
    if (found == classes.end())
      refuse("{}: no class takes the sightings of {}. Add a --class for them.", estimate.place, what);
    if (std::isnan(tally.count))
      refuse("{}: {} must hold a count of sightings. Write 0 where there were none.", estimate.place, what);
    double& count = counts[found - classes.begin()];
    count = std::max(count, 0.0) + tally.count;
  }
  Index lacking = 0;
  if (counts.minCoeff(&lacking) < 0) {
    refuse(
        "{} has no count of sightings for the class {}. Give the table a column n_{}, or run abundance with "
        "--tally.",
        estimate.place, in_quotes(classes[lacking].name), classes[lacking].name);
  }
  if (counts.sum() == 0 && estimate.estimate > 0)
    refuse("{} has an estimate above 0 but no sighting in any class. Check its counts.", estimate.place);
  return counts;
}

}  // namespace

ConditionClass parse_class(const std::string& text) {
  const auto [name, settings] = split_once(text, ':').value_or(std::pair{text, ""});
  ConditionClass parsed{name};
  for (const std::string& setting : settings.empty() ? Names() : split(settings, ',')) {
    parsed.covariates.push_back(split_once(setting, '=').value_or(std::pair{"", ""}));
  }
  const auto incomplete = [](const auto& pair) { return pair.first.empty() || pair.second.empty(); };
  if (name.empty() || contains(name, '=') ||
      std::any_of(parsed.covariates.begin(), parsed.covariates.end(), incomplete)) {
    refuse("--class is {}. Write it as in --class good:beaufort=2, with commas between covariates.",
           in_quotes(text));
  }
  return parsed;
}

std::vector<ConditionClass> choose_classes(const Names& given, const BlockEstimate& first) {
  std::vector<ConditionClass> classes;
  for (const std::string& text : given) {
    classes.push_back(parse_class(text));
    const auto same = [&](const ConditionClass& other) {
      return fold_name(other.name) == fold_name(classes.back().name);
    };
    if (std::count_if(classes.begin(), classes.end(), same) > 1)
      refuse("--class {} is given twice. Give its covariates together, with commas between.",
             in_quotes(classes.back().name));
  }
  for (const ClassTally& tally : first.tallies) {
    if (given.empty() && !tally.conditions.empty())
      classes.push_back({describe(tally.conditions), tally.conditions});
  }
  return classes.empty() ? std::vector<ConditionClass>{{"all"}} : classes;
}

std::vector<Vector> class_shares(const BlockEstimates& estimates,
                                 const std::vector<ConditionClass>& classes) {
  std::vector<Vector> shares;
  Vector overall = Vector::Zero(std::ssize(classes));
  for (const BlockEstimate& one : estimates) overall += shares.emplace_back(class_counts(one, classes));
  overall.array() += 1e-9;
  for (Vector& counts : shares) {
    // A block without sightings takes the conditions of the others.
    if (counts.sum() == 0) counts = overall;
    counts /= counts.sum();
  }
  return shares;
}

}  // namespace iruka::internal::correct
