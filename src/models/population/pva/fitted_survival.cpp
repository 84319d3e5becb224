// From a `survival` result to the mortality rates of `pva`.
#include "models/population/pva/life.hpp"
#include "numerics/special/special.hpp"
#include "stage/handoff/survival_rates.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal::pva {
namespace {

// The animals that take the survival rate with these labels.
struct Assignment {
  Selection animals;
  Labels labels;
};

Assignment parse_assignment(const std::string& text) {
  const Names pieces = split(text, ':');
  const double age = pieces.size() > 1 ? parse_number(pieces[1]).value_or(-1) : -1;
  const Names pairs = pieces.size() == 3 ? split(pieces[2], ',') : Names();
  const Labels labels = parse_pairs(pairs);
  if (!whole_from(0, 300).holds(age) || pieces.size() > 3 || labels.size() != pairs.size() ||
      !contains(Names{"female", "male", "both"}, pieces[0])) {
    refuse(
        "--survival-for is {}. Give female, male or both, the first age, and any labels of the rate, as in "
        "female:10:group=Female.",
        in_quotes(text));
  }
  return {{{pieces[0] != "male", pieces[0] != "female"}, static_cast<int>(age)}, labels};
}

// The distinct labels of the survival rates, time aside.
std::vector<Labels> kinds_of_rate(const Rates& fit) {
  std::vector<Labels> kinds;
  for (const Estimate& row : fit.rows) {
    Labels labels = row.labels;
    std::erase_if(labels, [&](const auto& label) { return contains(fit.timing, label.first); });
    if (!fit.is_of_newcomers(row) && !contains(kinds, labels)) kinds.push_back(labels);
  }
  return kinds;
}

// Adults take the one rate that the fit has, or the rates that it names female and male.
std::vector<Assignment> default_assignments(const Rates& fit, const PvaLife& life) {
  const std::vector<Labels> kinds = kinds_of_rate(fit);
  std::vector<Assignment> assignments;
  for (const Sex sex : {female, male}) {
    const Names words = sex == female ? Names{"f", "female", "females"} : Names{"m", "male", "males"};
    const auto found = std::find_if(kinds.begin(), kinds.end(), [&](const Labels& labels) {
      return (kinds.size() == 1 && !fit.lacks_groups) ||
             (labels.size() == 1 && contains(words, lower_case(labels[0].second)));
    });
    if (found == kinds.end())
      refuse(
          "The survival result has {}, and none is named {}. Say who takes which with --survival-for, as in "
          "female:10:group=A.",
          count_of(std::ssize(kinds), "rate"), words[1]);
    assignments.push_back({{{sex == female, sex == male},
                            sex == female ? life.span.first_reproduction : life.male_first_reproduction},
                           *found});
  }
  return assignments;
}

// Equal weights on the rate's years. A label that the chosen model does not vary over picks nothing out.
Vector weights_for(const Rates& fit, Labels wanted, Record record) {
  std::vector<Labels> kinds = kinds_of_rate(fit);
  const auto unused = [&](const auto& label) {
    return !contains(fit.timing, label.first) &&
           std::all_of(kinds.begin(), kinds.end(),
                       [&](const Labels& kind) { return label_of(kind, label.first).empty(); });
  };
  for (const auto& label : wanted) {
    if (unused(label))
      note(record, "The chosen survival model does not vary with {}, so {} takes the common rate.",
           label.first, in_quotes(label.second));
  }
  std::erase_if(wanted, unused);
  Labels timeless = wanted;
  std::erase_if(timeless, [&](const auto& label) { return contains(fit.timing, label.first); });
  std::erase_if(kinds, [&](const Labels& kind) { return !has_labels(kind, timeless); });
  std::vector<Index> rows;
  for (Index i = 0; i < std::ssize(fit.rows); ++i) {
    if (has_labels(fit.rows[i].labels, wanted) && !fit.is_of_newcomers(fit.rows[i])) rows.push_back(i);
  }
  if (kinds.size() != 1 || rows.empty())
    refuse("The survival result has {} for {}. Give --survival-for the labels of one.",
           count_of(rows.empty() ? 0 : std::ssize(kinds), "rate"),
           wanted.empty() ? "--survival-for without labels" : describe(wanted));
  Vector weights = Vector::Zero(std::ssize(fit.with_errors));
  for (const Index row : rows) {
    const Labels& labels = fit.rows[row].labels;
    const Index place = index_of(fit.with_errors, row);
    if (place < 0)
      refuse("The survival rate{} is at 0 or 1 and has no standard error. Fit a simpler survival model.",
             labels.empty() ? "" : " for " + describe(labels));
    weights[place] = 1 / static_cast<double>(rows.size());
  }
  if (rows.size() > 1)
    note(record,
         "Survival varies with time in the fit, so its mean over the years is used. Yearly variation comes "
         "from the life history.");
  return weights;
}

// Whether any animal takes this one. Of those that cover an animal, the last counts.
bool is_used(const std::vector<Assignment>& assignments, Index which, int max_age) {
  const Selection& own = assignments[which].animals;
  const auto keeps = [&](Sex sex) {
    return own.sexes[sex] &&
           std::none_of(assignments.begin() + which + 1, assignments.end(),
                        [&](const Assignment& later) { return later.animals.has(sex, own.from_age); });
  };
  return own.from_age <= max_age && (keeps(female) || keeps(male));
}

const char* name_of(const Selection& animals) {
  return animals.sexes[female] ? (animals.sexes[male] ? "Both sexes" : "Females") : "Males";
}

}  // namespace

void check_survival_for(const std::string& text) { parse_assignment(text); }

void take_fitted_survival(PvaLife& life, const PvaOptions& options, Record record) {
  if (options.survival.empty()) {
    if (!options.survival_for.empty())
      refuse("--survival-for needs --survival, a survival result. Give both.");
    return;
  }
  const Rates fit = read_survival_rates(options.survival, record);
  std::vector<Assignment> assignments =
      options.survival_for.empty() ? default_assignments(fit, life) : std::vector<Assignment>();
  if (contains(fit.timing, "tsm"))
    note(record,
         "Survival is that of the animals that stay (tsm is later), since transients would pass for deaths.");
  if (fit.of_one_sex && options.survival_for.empty())
    warn(record, "one-sex",
         "Survival was fitted to one sex, but both take its rate. Say who takes it with --survival-for, as "
         "in female:10 or both:10.");
  for (const std::string& text : options.survival_for) assignments.push_back(parse_assignment(text));
  // An older class takes over from a younger one.
  std::stable_sort(assignments.begin(), assignments.end(), [](const Assignment& a, const Assignment& b) {
    return a.animals.from_age < b.animals.from_age;
  });

  Vector estimates(fit.with_errors.size());
  for (Index i = 0; i < estimates.size(); ++i) estimates[i] = estimate_of(fit.rows[fit.with_errors[i]]);
  Matrix slopes(assignments.size(), fit.with_errors.size());
  life.fitted.logit_mean.resize(std::ssize(assignments));
  for (Index i = 0; i < slopes.rows(); ++i) {
    const Selection& animals = assignments[i].animals;
    const Vector weights = weights_for(fit, assignments[i].labels, record);
    const double survival = weights.dot(estimates);
    slopes.row(i) = weights / (survival * (1 - survival));
    life.fitted.logit_mean[i] = logit(survival);
    life.fitted.animals.push_back(animals);
    for (const Sex sex : {female, male}) {
      for (int age = animals.from_age; age <= life.span.max_age && animals.sexes[sex]; ++age) {
        life.mortality[sex][age].mean = 1 - survival;
        if (!life.mortality[sex][age].possible())
          refuse("The yearly SD of mortality at age {} is too large for the fitted survival of {}. Lower it.",
                 age, rounded(survival));
      }
    }
    if (is_used(assignments, i, life.span.max_age))
      note(record, "{} from age {} survive at the fitted rate of {}, drawn anew in each trial.",
           name_of(animals), animals.from_age, rounded(survival, 3));
    else
      warn(record, "unused-option",
           "--survival-for {} from age {} at {} has no effect: the age is past max_age, or another takes "
           "those animals.",
           lower_case(name_of(animals)), animals.from_age, rounded(survival, 3));
  }
  life.fitted.logit_root = square_root(sandwich(slopes, fit.covariance));
}

}  // namespace iruka::internal::pva
