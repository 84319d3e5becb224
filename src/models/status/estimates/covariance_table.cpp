#include "models/status/estimates/covariance_table.hpp"

#include <map>

#include "formats/text/labels.hpp"
#include "numerics/special/special.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal {
namespace {

// The table's row and column for each id.
using Places = std::map<std::string, std::pair<Index, Index>>;

// R's make.names changes punctuation, and puts an X before a digit.
std::string plain_label(std::string_view label) {
  std::string key = spelling_key(label);
  std::replace_if(
      key.begin(), key.end(), [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; }, '.');
  if (key.size() > 1 && key[0] == 'x' && std::isdigit(static_cast<unsigned char>(key[1])) != 0)
    key.erase(0, 1);
  return key;
}

// The column of a label as it is written, or else the only one that has it in another form.
class ColumnFinder {
 public:
  explicit ColumnFinder(const Names& columns) {
    for (Index i = 1; i < std::ssize(columns); ++i) {
      exact_.emplace(columns[i], i);
      plain_.emplace(plain_label(columns[i]), i);
      bare_.emplace(fold_name(plain_label(columns[i])), i);
    }
  }

  Index operator()(const std::string& label) const {
    for (const auto& [places, key] : {std::pair{&exact_, label},
                                      {&plain_, plain_label(label)},
                                      {&bare_, fold_name(plain_label(label))}}) {
      if (places->count(key) == 1) return places->find(key)->second;
    }
    return -1;
  }

 private:
  std::multimap<std::string, Index> exact_, plain_, bare_;
};

Places find_places(const Frame& frame) {
  const Names& columns = frame.table().columns();
  const Column labels = frame.column_at(0);
  frame.take(labels, "id");
  const ColumnFinder column_of(columns);
  Places places;
  for (const Index row : frame.rows()) {
    const std::string id(labels.label(row));
    const Index column = column_of(id);
    if (column < 1 || (!places.contains(id) && !frame.role_of(frame.column_at(column)).empty()))
      labels.reject(
          row,
          "no column has the label {}. The rows and columns of a covariance table must have the same labels.",
          in_quotes(id));
    frame.take(frame.column_at(column), "covariance");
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

// One triangle is enough.
Matrix read_cells(const Frame& frame, const Places& places, const BlockEstimates& estimates) {
  std::vector<Index> rows;
  std::vector<Column> columns;
  for (const BlockEstimate& one : estimates) {
    rows.push_back(places.at(one.id).first);
    columns.push_back(frame.column_at(places.at(one.id).second));
  }
  Matrix covariance(std::ssize(rows), std::ssize(rows));
  for (Index j = 0; j < covariance.cols(); ++j) {
    for (Index i = 0; i <= j; ++i) {
      const std::optional<double> across = columns[i].number(rows[j]);
      const double value = across && columns[j].missing(rows[i]) ? *across : columns[j].required(rows[i]);
      if (across && std::abs(value - *across) > 1e-9 + 1e-5 * std::abs(value))
        columns[j].reject(rows[i],
                          "{} differs from {} across the diagonal. A covariance table must be symmetric, or "
                          "leave one triangle empty.",
                          exact(value), exact(*across));
      covariance(i, j) = covariance(j, i) = value;
    }
  }
  return covariance;
}

void check_scale(const Matrix& covariance, const BlockEstimates& estimates, const Frame& frame,
                 Record record) {
  for (Index i = 0; i < covariance.rows(); ++i) {
    const double expected = log_variance(estimates[i].cv);
    if (expected > 0 && std::abs(std::log(covariance(i, i) / expected)) > std::log(2)) {
      warn(record, "covariance-scale",
           "{} gives {} a variance of {}, where its CV gives {}. The table was used; check that it is of the "
           "log estimates.",
           frame.name(), in_quotes(estimates[i].id), rounded(covariance(i, i)), rounded(expected));
      break;
    }
  }
}

}  // namespace

void declare_covariance(OptionSet& set, Input& covariance) {
  set.add("covariance", &covariance, "FILE", "The covariance of the log estimates, labelled by id");
}

void refuse_two_covariances(const Input& covariance, double shared_cv) {
  if (shared_cv > 0 && !covariance.empty())
    refuse("--covariance already says what the estimates share. Remove --shared-cv.");
}

Matrix read_covariance(const Input& input, const TableOptions& options, const BlockEstimates& estimates,
                       bool may_have_others, Record record) {
  if (any_shared_error(estimates))
    refuse("The estimates carry their own covariance, which --covariance would discard. Remove it.");
  TableOptions reading;
  reading.encoding = options.encoding;
  reading.decimal = options.decimal;
  Schema schema{{"id"}};
  // A few labels are enough to find the header by.
  for (std::size_t i = 0; i < std::min<std::size_t>(estimates.size(), 20); ++i)
    schema.push_back({estimates[i].id, "X" + estimates[i].id});
  const Frame frame = read_frame(input, reading, schema, record);
  const Places places = find_places(frame);
  check_labels(places, frame, estimates, may_have_others);
  record.add_further_account(frame.reading());
  Matrix covariance = read_cells(frame, places, estimates);
  if (!cholesky(covariance))
    refuse(
        "{} is not positive definite, so it cannot be a covariance. Check that no correlation is beyond 1.",
        frame.name());
  check_scale(covariance, estimates, frame, record);
  return covariance;
}

}  // namespace iruka::internal
