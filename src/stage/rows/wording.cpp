#include "stage/rows/wording.hpp"

namespace iruka::internal {
namespace {

std::string column_in_words(const std::string& column) {
  if (column == "size") return "school size";
  if (column == "tsm") return "time since marking";
  return column == "distance" || column == "time" || column == "primary" ? column : in_quotes(column);
}

std::string variable_in_words(const Variable& variable) {
  std::string column = column_in_words(variable.column);
  switch (variable.transform) {
    case Variable::Transform::log:
      return "the logarithm of " + column;
    case Variable::Transform::sqrt:
      return "the square root of " + column;
    case Variable::Transform::power:
      return fmt::format("{} to the power {}", column, variable.power);
    case Variable::Transform::factor:
      return "the class of " + column;
    default:
      return column;
  }
}

// Text that is no formula stays as it is.
std::string dependence(const std::string& text) {
  try {
    const Formula formula = parse_formula(text);
    return formula.terms.empty() ? "constant" : "by " + covariates_in_words(formula);
  } catch (const Error&) {
    return "by " + text;
  }
}

// As in "hr + cos:2 ~ rough, prior.toml", where all but the first word is optional.
std::string curve_name_in_words(const std::string& name) {
  const Labels words{{"hn", "Half-normal"}, {"hr", "Hazard-rate"}, {"unif", "Uniform"}, {"mr", "Platforms"}};
  const std::size_t key_end = std::min(name.find_first_of(" ,"), name.size());
  const std::string key = label_of(words, name.substr(0, key_end));
  if (key.empty()) return name;
  const std::size_t end = std::min(name.find(", "), name.size());
  const std::size_t tilde = std::min(name.find(" ~ "), end);
  return key + name.substr(key_end, tilde - key_end) +
         (tilde < end ? ", " + dependence(name.substr(tilde + 3, end - tilde - 3)) : "") + name.substr(end);
}

// As in "phi(1) p(time) emigration(random)".
std::string capture_model_in_words(const std::string& name) {
  const Labels subjects{{"phi", "survival"}, {"p", "recapture"}, {"entry", "entry"}};
  const Labels kinds{{"none", "no"}, {"markovian", "Markovian"}};
  Names phrases;
  for (std::size_t start = 0, open = name.find('('); open != std::string::npos;
       open = name.find('(', start)) {
    std::size_t end = open + 1;
    for (int depth = 1; depth > 0 && end < name.size(); ++end)
      depth += name[end] == '(' ? 1 : name[end] == ')' ? -1 : 0;
    const std::string part(trim(name.substr(start, open - start)));
    const std::string text = name.substr(open + 1, end - open - 2);
    if (part == "heterogeneity") {
      phrases.emplace_back("two classes of animal");
    } else if (part == "emigration") {
      phrases.push_back((label_of(kinds, text).empty() ? text : label_of(kinds, text)) + " emigration");
    } else {
      phrases.push_back(label_of(subjects, part) + " " + dependence(text));
    }
    start = end;
  }
  return (name.starts_with("phi") ? "S" : "R") + join(phrases, ", ").substr(1);
}

}  // namespace

std::string covariates_in_words(const Formula& formula) {
  Names terms;
  for (const Term& term : formula.terms) {
    Names variables;
    for (const Index i : term) variables.push_back(variable_in_words(formula.variables[i]));
    terms.push_back((term.size() > 1 ? "the interaction of " : "") + join(variables, " with "));
  }
  return list_in_words(terms);
}

std::string conditions_in_words(const Labels& labels) {
  Names conditions;
  for (const auto& [name, value] : labels) conditions.push_back(column_in_words(name) + " is " + value);
  return list_in_words(conditions);
}

std::string selection_in_words(const Selection& selection) {
  // In the order of Condition::Test.
  const Names verbs{"is", "is not", "is under", "is at most", "is over", "is at least"};
  Names phrases;
  for (const Selection& conditions : by_column(selection)) {
    Names allowed;
    Names claims;
    for (const Condition& condition : conditions) {
      if (condition.test == Condition::Test::equal) {
        allowed.push_back(condition.value);
      } else {
        claims.push_back(verbs[static_cast<int>(condition.test)] + " " + condition.value);
      }
    }
    if (!allowed.empty()) claims.insert(claims.begin(), "is " + list_in_words(allowed, "or"));
    phrases.push_back(column_in_words(conditions[0].column) + " " + list_in_words(claims));
  }
  return join(phrases, ", and ");
}

std::string term_in_words(const std::string& term) {
  const Labels whole{{"log_shape", "Shape of the curve (log)"},
                     {"size:g", "School size: effect of detectability"},
                     {"size:log_dispersion", "School size: dispersion (log)"}};
  const Labels parts{{"scale", "Width"},  {"size", "School size"}, {"mr", "Chance of being seen"},
                     {"phi", "Survival"}, {"p", "Recapture"},      {"entry", "Entry"}};
  if (std::string known = label_of(whole, term); !known.empty()) return known;
  const auto [part, name] = split_once(term, ':').value_or(std::pair{"", ""});
  if (label_of(parts, part).empty()) return term;
  return label_of(parts, part) +
         (name == "(Intercept)" ? ": baseline" : ": effect of " + column_in_words(name));
}

std::string model_in_words(const std::string& name) {
  if (name.starts_with("phi(") || name.starts_with("p(")) return capture_model_in_words(name);
  const std::size_t second = name.starts_with("mr ~ ") ? name.find("; ") : std::string::npos;
  if (second == std::string::npos) return curve_name_in_words(name);
  return curve_name_in_words(name.substr(0, second)) + "; " + curve_name_in_words(name.substr(second + 2));
}

std::string span_of_years(Names years) {
  std::erase(years, "");
  years = sorted_distinct(std::move(years));
  return years.size() < 2 ? join(years, "") : years.front() + " to " + years.back();
}

}  // namespace iruka::internal
