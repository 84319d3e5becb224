#include "simulate/design.hpp"

namespace iruka::internal::simulate {
namespace {

const Names& distributions() {
  static const Names names{"uniform", "normal", "half_normal", "exponential", "log_normal", "weibull"};
  return names;
}

double draw_from(const Node& table, Random& random) {
  table.allow(distributions());
  if (table.children().size() != 1)
    table.reject("{} needs one distribution, as in {{uniform = [0, 1]}}.", in_quotes(table.key()));
  const Node& chosen = table.children()[0];
  if (chosen.key() == "half_normal") return chosen.number(positive) * std::abs(random.normal());
  if (chosen.key() == "exponential") return chosen.number(positive) * random.exponential();
  const std::vector<double> numbers = chosen.numbers();
  if (numbers.size() != 2) chosen.reject("{} needs two numbers, as in [0, 1].", chosen.key());
  const double first = numbers[0];
  const double second = numbers[1];
  if (chosen.key() == "uniform") return std::lerp(first, second, random.uniform());
  if (chosen.key() == "weibull") return second * std::pow(random.exponential(), 1 / first);
  const double value = first + second * random.normal();
  return chosen.key() == "normal" ? value : std::exp(value);
}

}  // namespace

double parameter(const Node& table, std::string_view key, Range range, Random& random) {
  const Node& node = table.at(key);
  if (node.type() != Node::Type::table) return node.number(range);
  const double value = draw_from(node, random);
  if (!range.holds(value))
    node.reject("{} was drawn as {}, but must be {}. Narrow its distribution.", in_quotes(key),
                rounded(value), range.describe());
  return value;
}

double parameter_or(const Node& table, std::string_view key, double fallback, Range range, Random& random) {
  return table.find(key) == nullptr ? fallback : parameter(table, key, range, random);
}

bool has_distributions(const Node& design) {
  return contains(distributions(), design.key()) ||
         std::any_of(design.children().begin(), design.children().end(), has_distributions);
}

void allow_design(const Node& design, Names keys) {
  keys.insert(keys.end(), {"kind", "fit"});
  design.allow(keys);
}

bool is_catalogue(const std::string& kind) { return kind == "closed" || kind == "open" || kind == "robust"; }

void add_cells(Table& table, const Names& cells) {
  if (table.rows() >= max_rows)
    refuse("The design makes more than the limit of 10 million rows. Make it smaller.");
  table.add_row({cells.begin(), cells.end()});
}

Simulated simulate_design(const Node& design, std::int64_t seed, Index replicate) {
  Random random(seed, Stream::simulation, replicate);
  const std::string kind = design.at("kind").choice(
      {"line-transect", "double-platform", "blocks", "histories", "closed", "open", "robust", "decline"});
  if (is_catalogue(kind)) return simulate_catalogue(design, random);
  if (kind == "blocks") return simulate_blocks(design, random);
  if (kind == "histories") return simulate_histories(design, random);
  return kind == "decline" ? simulate_decline(design, random) : simulate_transects(design, random);
}

}  // namespace iruka::internal::simulate
