#include "models/distance/surface/input/terms.hpp"

#include "base/errors.hpp"
#include "base/range.hpp"

namespace iruka::internal::surface {

std::string Smooth::name() const {
  Names names;
  for (const Variable& variable : variables) names.push_back(variable.text());
  return join(names, ",");
}

Smooth parse_smooth(const std::string& text) {
  const auto [names, rank] = split_once(text, ':').value_or(std::pair(text, ""));
  const auto reject = [&] {
    refuse("--smooth is {}. Give one or two numeric variables, and any rank, as in x,y or depth:20.",
           in_quotes(text));
  };
  Smooth smooth;
  for (const std::string& name : split(names, ',')) {
    if (name.empty() || name.starts_with("s(") || name.starts_with("te(")) reject();
    const Formula formula = parse_formula(name);
    if (formula.variables.size() != 1 || formula.variables[0].transform == Variable::Transform::factor ||
        smooth.variables.size() == 2)
      reject();
    smooth.variables.push_back(formula.variables[0]);
  }
  if (!contains(text, ':')) return smooth;
  const Range allowed = whole_from(static_cast<double>(smooth.variables.size() + 2), max_parameters);
  if (!allowed.holds(parse_number(rank).value_or(0)))
    refuse("--smooth is {}, but its rank must be {}.", in_quotes(text), allowed.describe());
  smooth.rank = static_cast<Index>(*parse_number(rank));
  return smooth;
}

Terms::Terms(const SurfaceOptions& options)
    : linear(parse_formula(options.linear.empty() ? "1" : options.linear)), all(linear) {
  for (const std::string& text :
       options.smooth.empty() && options.linear.empty() ? Names{"x,y"} : options.smooth) {
    smooths.push_back(parse_smooth(text));
    all.variables.insert(all.variables.end(), smooths.back().variables.begin(),
                         smooths.back().variables.end());
  }
}

}  // namespace iruka::internal::surface
