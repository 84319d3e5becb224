#include "base/formula.hpp"

#include <cmath>
#include <set>

#include "base/errors.hpp"

namespace iruka::internal {
namespace {

using Terms = std::vector<Term>;

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text), rest_(text) {}

  Formula parse() {
    accept('~');
    Formula formula{.text = std::string(trim(rest_))};
    formula.terms = sum(0);
    if (!trim(rest_).empty()) reject("+, : or *");
    std::erase(formula.terms, Term{});
    std::stable_sort(formula.terms.begin(), formula.terms.end(),
                     [](const Term& a, const Term& b) { return a.size() < b.size(); });
    formula.variables = std::move(variables_);
    return formula;
  }

 private:
  [[noreturn]] void reject(std::string_view expected) const {
    refuse("The formula {} needs {} {}. Write it as in 'a + log(b) + factor(c)', or '1' for no covariates.",
           in_quotes(text_), expected,
           trim(rest_).empty() ? "at its end" : "before " + in_quotes(trim(rest_)));
  }

  void check_size(std::size_t count) const {
    if (count > max_parameters)
      refuse("The formula {} has more than {} parameters. Use fewer terms.", in_quotes(text_),
             max_parameters);
  }

  bool accept(char symbol) {
    rest_ = trim(rest_);
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void expect(char symbol) {
    if (!accept(symbol)) reject(fmt::format("'{}'", symbol));
  }

  void add(Terms& terms, const Terms& more) const {
    for (const Term& term : more) {
      if (!contains(terms, term)) terms.push_back(term);
      check_size(terms.size());
    }
  }

  [[nodiscard]] Terms cross(const Terms& left, const Terms& right) const {
    check_size(left.size() * right.size());
    Terms terms;
    for (const Term& a : left) {
      for (const Term& b : right) {
        Term both;
        std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
        add(terms, {both});
      }
    }
    return terms;
  }

  Terms sum(int depth) {
    if (depth > max_nesting)
      refuse("The formula {} is nested more than {} deep. Remove some brackets.", in_quotes(text_),
             max_nesting);
    Terms terms = product(depth);
    while (accept('+')) add(terms, product(depth));
    return terms;
  }

  Terms product(int depth) {
    Terms terms = interaction(depth);
    while (accept('*')) {
      const Terms right = interaction(depth);
      const Terms crossed = cross(terms, right);
      add(terms, right);
      add(terms, crossed);
    }
    return terms;
  }

  Terms interaction(int depth) {
    Terms terms = atom(depth);
    while (accept(':')) terms = cross(terms, atom(depth));
    return terms;
  }

  Terms atom(int depth) {
    if (accept('(')) {
      Terms terms = sum(depth + 1);
      expect(')');
      return terms;
    }
    Variable variable{.column = name()};
    if (variable.column == "1") return {Term{}};
    if (variable.column == "0")
      refuse("The formula {} has no intercept, which iruka always fits. Remove the 0.", in_quotes(text_));
    if (accept('(')) variable = call(variable.column);
    if (!contains(variables_, variable)) variables_.push_back(variable);
    check_size(variables_.size());
    return {Term{index_of(variables_, variable)}};
  }

  Variable call(const std::string& function) {
    using enum Variable::Transform;
    const Names functions{"log", "sqrt", "I", "factor", "as.factor"};
    const Index known = index_of(functions, function);
    if (known < 0)
      refuse("The formula {} has the unknown function {}. {}", in_quotes(text_), in_quotes(function),
             suggest(function, functions));
    Variable variable{.column = name(), .transform = std::vector{log, sqrt, power, factor, factor}[known]};
    if (variable.transform == power) {
      expect('^');
      const std::optional<double> exponent = parse_number(name());
      if (!exponent) reject("a power");
      variable.power = *exponent;
    }
    expect(')');
    return variable;
  }

  std::string name() {
    const bool backticks = accept('`');
    const auto ends = [&](unsigned char c) {
      return backticks ? c == '`' : c < 0x80 && std::isalnum(c) == 0 && c != '.' && c != '_';
    };
    std::string found(rest_.begin(), std::find_if(rest_.begin(), rest_.end(), ends));
    if (found.empty()) reject("a column's name");
    rest_.remove_prefix(found.size());
    if (backticks) expect('`');
    return found;
  }

  std::string_view text_, rest_;
  std::vector<Variable> variables_;
};

}  // namespace

std::string Variable::text() const {
  switch (transform) {
    case Transform::log:
      return fmt::format("log({})", column);
    case Transform::sqrt:
      return fmt::format("sqrt({})", column);
    case Transform::power:
      return fmt::format("I({}^{})", column, power);
    case Transform::factor:
      return fmt::format("factor({})", column);
    default:
      return column;
  }
}

double Variable::apply(double value) const {
  switch (transform) {
    case Transform::log:
      return std::log(value);
    case Transform::sqrt:
      return std::sqrt(value);
    case Transform::power:
      return std::pow(value, power);
    default:
      return value;
  }
}

Names Formula::columns() const {
  Names names;
  for (const Variable& variable : variables) {
    if (!contains(names, variable.column)) names.push_back(variable.column);
  }
  return names;
}

Formula parse_formula(std::string_view text) { return Parser(text).parse(); }

std::vector<Formula> parse_formulas(const Names& texts, const Names& fallback) {
  std::vector<Formula> formulas;
  std::set<std::string> seen;
  for (const std::string& text : texts.empty() ? fallback : texts) {
    Formula formula = parse_formula(text);
    if (seen.insert(formula.text).second) formulas.push_back(std::move(formula));
  }
  return formulas;
}

}  // namespace iruka::internal
