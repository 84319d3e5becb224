#include "status/covariance_table.hpp"

#include <map>

#include "inference/special.hpp"

namespace iruka {
namespace {

// The table's row and column for each id.
using Places = std::map<std::string, std::pair<Index, Index>>;

Places find_places(const Frame& frame) {
  const Names& columns = frame.table().columns();
  const Column labels = frame.column_at(0);
  Places places;
  for (const Index row : frame.rows()) {
    const std::string id(labels.label(row));
    Index column = std::find(columns.begin() + 1, columns.end(), id) - columns.begin();
    // R puts an X before a name that starts with a digit.
    if (column == std::ssize(columns)) column = index_of(columns, "X" + id);
    if (column < 1)
      labels.reject(
          row,
          "no column has the label {}. The rows and columns of a covariance table must have the same labels.",
          in_quotes(id));
    if (!places.emplace(id, std::pair{row, column}).second)
      labels.reject(row, "the label {} is used twice. Give each estimate one row.", in_quotes(id));
  }
  const auto named = std::count_if(columns.begin() + 1, columns.end(),
                                   [](const std::string& name) { return !name.empty(); });
  if (named != std::ssize(places))
    refuse("{} has {} and {}. A covariance table must be square, with the same labels on both.", frame.name(),
           count_of(std::ssize(places), "row"), count_of(named, "labelled column"));
  return places;
}

void check_labels(const Places& places, const Frame& frame, const BlockEstimates& estimates,
                  bool may_have_others) {
  Names ids;
  for (const BlockEstimate& estimate : estimates) {
    if (estimate.id.empty())
      refuse("{} has no id. With --covariance, the estimates need a column 'id' that matches its labels.",
             estimate.place);
    if (!places.contains(estimate.id))
      refuse("{}: the id {} is not among the labels of {}. Make them match.", estimate.place,
             in_quotes(estimate.id), frame.name());
    ids.push_back(estimate.id);
  }
  refuse_repeats(estimates, [](const BlockEstimate& estimate) { return Labels{{"id", estimate.id}}; });
  for (const auto& [id, place] : places) {
    if (!may_have_others && !contains(ids, id))
      frame.column_at(0).reject(place.first, "no estimate has the id {}. Make the labels match.",
                                in_quotes(id));
  }
}

}  // namespace

Matrix read_covariance(const Input& input, const TableOptions& options, const BlockEstimates& estimates,
                       bool may_have_others, Result& result) {
  TableOptions reading;
  reading.encoding = options.encoding;
  reading.decimal = options.decimal;
  Schema schema{{"id"}};
  for (const BlockEstimate& estimate : estimates) schema.push_back({estimate.id});
  const Frame frame = read_frame(input, reading, schema, result);
  const Places places = find_places(frame);
  check_labels(places, frame, estimates, may_have_others);

  const Index size = std::ssize(estimates);
  Matrix covariance(size, size);
  for (Index j = 0; j < size; ++j) {
    const Column column = frame.column_at(places.at(estimates[j].id).second);
    for (Index i = 0; i < size; ++i) {
      const Index row = places.at(estimates[i].id).first;
      covariance(i, j) = column.required(row);
      if (i < j && std::abs(covariance(i, j) - covariance(j, i)) > 1e-9 + 1e-5 * std::abs(covariance(i, j))) {
        column.reject(row, "{} differs from {} across the diagonal. A covariance table must be symmetric.",
                      exact(covariance(i, j)), exact(covariance(j, i)));
      }
    }
  }
  if (!cholesky(covariance))
    refuse(
        "{} is not positive definite, so it cannot be a covariance. Check that no correlation is beyond 1.",
        frame.name());
  for (Index i = 0; i < size; ++i) {
    const double expected = log_variance(estimates[i].cv);
    if (expected > 0 && std::abs(std::log(covariance(i, i) / expected)) > std::log(2)) {
      warn(result, "covariance-scale",
           "{} gives {} a variance of {}, where its CV gives {}. The table was used; check that it is of the "
           "log estimates.",
           frame.name(), in_quotes(estimates[i].id), rounded(covariance(i, i)), rounded(expected));
      break;
    }
  }
  return covariance;
}

}  // namespace iruka
