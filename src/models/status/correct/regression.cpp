#include "models/status/correct/regression.hpp"

#include <map>

#include "base/formula.hpp"
#include "formats/toml/coefficient_file.hpp"
#include "iruka/stages.hpp"
#include "stage/handoff/earlier.hpp"
#include "stage/handoff/track_line.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal::correct {
namespace {

// The factors of a term's name: "mr:distance:observer2" has two, and the intercept none.
Names pieces_of(const std::string& term) {
  return term == "mr:(Intercept)" ? Names() : split(term.substr(3), ':');
}

// The "2" of "beaufort2" or of "factor(beaufort)2", or empty.
std::string level_in(const std::string& piece, const std::string& covariate) {
  for (const std::string& start : {covariate, "factor(" + covariate + ")"}) {
    if (lower_case(piece).starts_with(lower_case(start))) return piece.substr(start.size());
  }
  return {};
}

// The piece as a number or a transformed number, such as "size" or "log(size)", if it is one of this
// covariate.
std::optional<Variable> numeric_piece(const std::string& piece, const std::string& covariate) {
  if (fold_name(piece) == fold_name(covariate)) return Variable{covariate};
  if (!piece.ends_with(')') || piece.starts_with("factor(")) return std::nullopt;
  const Variable variable = parse_formula(piece).variables.at(0);
  return fold_name(variable.column) == fold_name(covariate) ? std::optional(variable) : std::nullopt;
}

double value_of_piece(const std::string& piece, const ConditionClass& conditions) {
  for (const auto& [covariate, text] : conditions.covariates) {
    const std::optional<Variable> variable = numeric_piece(piece, covariate);
    if (!variable) continue;
    const double value = variable->apply(parse_number(text).value_or(NAN));
    if (!std::isfinite(value))
      refuse("The term {} has no value where {} is {}. Give the class {} a number that suits it.",
             in_quotes(piece), covariate, in_quotes(text), in_quotes(conditions.name));
    return value;
  }
  std::optional<std::pair<std::size_t, bool>>
      best;  // the shortest level wins, so "sea" does not claim "seasonB"
  for (const auto& [covariate, text] : conditions.covariates) {
    const std::string level = level_in(piece, covariate);
    if (level.empty() || parse_number(level).has_value() != parse_number(text).has_value()) continue;
    if (!best || level.size() < best->first) best = {level.size(), same_value(level, text)};
  }
  if (!best)
    refuse(
        "The model has the term {}, for which the class {} has no value. Give each class its covariates, as "
        "in --class good:beaufort=2.",
        in_quotes(piece), in_quotes(conditions.name));
  return best->second ? 1 : 0;
}

Coefficients read_published(const Input& input, Record record) {
  const Node document = read_document(input, record);
  document.allow({"mr"});
  const TermTable table = read_term_table(document.at("mr"), {"mr:"});
  const Index size = std::ssize(table.terms);
  Coefficients coefficients{table.terms, to_vector(table.mean),
                            Eigen::Map<const Matrix>(table.covariance.data(), size, size)};
  if (!cholesky(coefficients.covariance + 1e-12 * Matrix::Identity(size, size)))
    document.at("mr")
        .at("covariance")
        .reject("the covariance is not positive definite. Check its signs and digits.");
  return coefficients;
}

}  // namespace

Regression::Regression(const Input& input, const std::string& group, Record record)
    : name_(input.name), published_(!is_result(input)) {
  if (published_) {
    fit_.model.coefficients = read_published(input, record);
    return;
  }
  fit_ = read_g0_fit(input, "--model", group, record);
  if (coefficients().terms.empty())
    refuse("The g(0) fit in {} has no covariance. Use a simpler model.", name_);
}

Names Regression::levels_in_terms(const std::string& covariate) const {
  Names levels;
  for (const std::string& term : coefficients().terms) {
    for (const std::string& piece : pieces_of(term)) {
      if (const std::string level = level_in(piece, covariate); !level.empty()) levels.push_back(level);
    }
  }
  return levels;
}

void Regression::check_levels(const std::string& covariate, const Names& values, Record record) const {
  Names known;
  for (const auto& [name, level] : fit_.model.levels) {
    if (fold_name(name) == fold_name(covariate)) known.push_back(level);
  }
  const bool listed = !known.empty();
  if (!listed) known = levels_in_terms(covariate);
  Names others;
  for (const std::string& value : values) {
    if (std::none_of(known.begin(), known.end(),
                     [&](const std::string& level) { return same_value(level, value); }))
      others.push_back(value);
  }
  if (known.empty() || others.empty()) return;
  // A published model has a term for every level but the first.
  const bool misspelt = std::any_of(known.begin(), known.end(), [&](const std::string& level) {
    return lower_case(level) == lower_case(others[0]);
  });
  if (listed || misspelt || others.size() > 1)
    refuse("{}: {}", name_,
           unknown_name("level of " + covariate, misspelt ? others[0] : others.back(), known));
  note(record, "{} has no term for {} {}, which is taken to be its first level.", name_, covariate,
       in_quotes(others[0]));
}

void Regression::check(const std::vector<ConditionClass>& classes, Record record) const {
  std::map<std::string, Names> values;
  for (const ConditionClass& one : classes) {
    for (const auto& [covariate, value] : one.covariates) values[covariate].push_back(value);
  }
  for (const auto& entry : values) {
    const std::string& covariate = entry.first;
    if (fold_name(covariate) == "distance" || fold_name(covariate) == "observer")
      refuse("A class cannot set {}. g(0) is at distance 0, and --platform chooses the observer.", covariate);
    check_levels(covariate, sorted_distinct(entry.second), record);
    const auto uses = [&](const std::string& term) {
      return fold_name(term).find(fold_name(covariate)) != std::string::npos;
    };
    if (std::none_of(coefficients().terms.begin(), coefficients().terms.end(), uses)) {
      warn(record, "unused-option",
           "The model in {} has no term for {}, so that makes no difference between the classes.", name_,
           in_quotes(covariate));
    }
  }
}

Loadings Regression::stated_errors(const std::string& platform, double cv) const {
  if (!published_) return fitted_track_line(fit_, platform, cv).errors;
  return {{error_parts(error_source("g0", {coefficients().mean.sum(), cv}), 1)[0], cv}};
}

Vector Regression::observer_terms(ConditionClass conditions, const std::string& observer) const {
  conditions.covariates.insert(conditions.covariates.end(), {{"distance", "0"}, {"observer", observer}});
  Vector row = Vector::Ones(coefficients().mean.size());
  for (Index j = 0; j < row.size(); ++j) {
    for (const std::string& piece : pieces_of(coefficients().terms[j])) {
      if (piece == "observer")
        refuse(
            "{}: the term 'observer' is a factor. Name it 'mr:observer2', for the second platform's "
            "difference from the first.",
            name_);
      row[j] *= value_of_piece(piece, conditions);
    }
  }
  return row;
}

std::vector<Vector> Regression::terms(const ConditionClass& conditions, const std::string& platform) const {
  if (platform != "either") return {observer_terms(conditions, platform)};
  return {observer_terms(conditions, "1"), observer_terms(conditions, "2")};
}

}  // namespace iruka::internal::correct
