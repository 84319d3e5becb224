#include "stage/handoff/survival_rates.hpp"

#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal {
namespace {

// What `result.json#sex=M` picks, or else the only group that there is.
Selection chosen_group(const Input& input, const Result& fit) {
  Selection selection;
  for (const auto& [label, value] : input.select) {
    if (label != "step") selection.push_back({label, value});
  }
  if (const Names groups = group_names(fit); !fit.grouped_by.empty() && groups.size() == 1)
    selection.push_back({fit.grouped_by, groups[0]});
  return selection;
}

// Leaving out only animals of unknown sex chooses neither.
bool chooses_one_sex(const Selection& conditions) {
  if (conditions.size() != 1) return false;
  const std::string value = lower_case(conditions[0].value);
  if (contains(Names{"female", "females", "male", "males"}, value)) return true;
  const Names columns{"sex", "sexe", "sexo", "sesso", "gender", "geschlecht", "性別"};
  return contains(columns, fold_name(conditions[0].column)) &&
         (conditions[0].test == Condition::Test::equal || value == "f" || value == "m");
}

}  // namespace

void hand_on(Result& result, const Rates& rates) {
  add(result, rates.rows);
  std::vector<Key> keys;
  for (const Index place : rates.with_errors) keys.push_back(rates.rows[place]);
  if (!keys.empty() && rates.covariance.size() > 0)
    add_covariance(result, keys[0].quantity, keys, rates.covariance);
}

void hand_on_timing(Result& result, const Covariates& by_occasion, bool with_tsm) {
  Names labels = with_tsm ? Names{"tsm"} : Names();
  for (const Covariate& covariate : by_occasion) labels.push_back(label_name(covariate.name));
  for (const std::string& label : labels) add_fact(result, "timing", "yes", {{"label", label}});
}

const Names& survival_stages() {
  static const Names stages{"survival", "recapture"};
  return stages;
}

Rates read_survival_rates(const Input& input, Record record) {
  const auto fit = load_result(input, "--survival", survival_stages(), record);
  Selection chosen = chosen_group(input, *fit);
  for (const std::string& selection : fit->page.selections) record.add_selection(selection);
  record.add_selection(selection_in_words(chosen));
  for (const std::string& text : repeated_setting(*fit, "where")) chosen.push_back(parse_condition(text));
  const std::vector<Selection> columns = by_column(chosen);
  Rates rates{.lacks_groups = lacks_groups(*fit),
              .of_one_sex = std::any_of(columns.begin(), columns.end(), chooses_one_sex)};
  for (const Estimate* row : rows_of(*fit, "survival")) rates.rows.push_back(*row);
  for (const Fact& fact : fit->facts) {
    if (fact.quantity == "timing") rates.timing.push_back(label_of(fact.labels, "label"));
  }
  // Groups were fitted apart, so their errors are independent.
  for (const Covariance& one : fit->covariances) {
    if (one.name != "survival") continue;
    for (const Key& key : one.rows) {
      rates.with_errors.push_back(index_of(rates.rows, key));
      if (rates.with_errors.back() < 0)
        refuse("{} has errors for a survival rate that it does not give. Run iruka survival again.",
               input.name);
    }
    const Index count = std::ssize(one.rows);
    const Index all = std::ssize(rates.with_errors);
    rates.covariance.conservativeResizeLike(Matrix::Zero(all, all));
    rates.covariance.bottomRightCorner(count, count) =
        Eigen::Map<const Matrix>(one.values.data(), count, count);
  }
  return rates;
}

}  // namespace iruka::internal
