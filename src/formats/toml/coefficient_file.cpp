#include "formats/toml/coefficient_file.hpp"

#include <cmath>

namespace iruka::internal {

TermTable read_term_table(const Node& table, const Names& prefixes) {
  table.allow({"terms", "mean", "covariance"});
  TermTable read{table.at("terms").texts(), table.at("mean").numbers()};
  const std::size_t count = read.terms.size();
  if (count == 0 || count > max_parameters)
    table.at("terms").reject("there must be 1 to {} terms.", max_parameters);
  for (const std::string& term : read.terms) {
    if (std::count(read.terms.begin(), read.terms.end(), term) > 1)
      table.at("terms").reject("the term {} is there twice. Give it once.", in_quotes(term));
    if (std::none_of(prefixes.begin(), prefixes.end(),
                     [&](const std::string& prefix) { return term.starts_with(prefix); })) {
      table.at("terms").reject("the term {} must start with {}.", in_quotes(term),
                               list_in_words(prefixes, "or"));
    }
  }
  if (read.mean.size() != count)
    table.at("mean").reject("there are {} means for {} terms. Give one for each.", read.mean.size(), count);
  const Node& covariance = table.at("covariance");
  const std::vector<Node> rows = covariance.items();
  for (const Node& row : rows) {
    const std::vector<double> values = row.numbers();
    if (values.size() != count || rows.size() != count)
      row.reject("the covariance must have {0} rows of {0} numbers, one for each term.", count);
    read.covariance.insert(read.covariance.end(), values.begin(), values.end());
  }
  if (rows.empty()) covariance.reject("the covariance is empty. Give a row for each term.");
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double below = read.covariance[i * count + j];
      const double above = read.covariance[j * count + i];
      if (std::abs(below - above) > 1e-6 * std::abs(below))
        covariance.reject("the covariance is not symmetric: it has {} and {} for {} with {}. Correct one.",
                          below, above, read.terms[i], read.terms[j]);
    }
  }
  return read;
}

}  // namespace iruka::internal
