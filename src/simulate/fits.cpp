#include "simulate/fits.hpp"

#include <map>

#include "models/management/removals/model.hpp"
#include "numerics/linear/matrix.hpp"
#include "platform/files.hpp"
#include "stage/handoff/animal_counts.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/registry/registry.hpp"
#include "stage/rows/rows.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::simulate {
namespace {

Names stages_for(const std::string& kind) {
  if (kind == "line-transect") return {"abundance", "bayes"};
  if (kind == "blocks") return {"trend", "combine", "sum"};
  if (is_catalogue(kind)) return {"recapture", "survival"};
  return {kind == "double-platform" ? "g0" : kind == "histories" ? "survival" : "mortality"};
}

// What is done without a model: add each block's latest estimate, whatever its year.
Result sum_of_latest(const Table& data) {
  std::map<std::string_view, std::pair<double, double>> latest;
  for (Index row = 0; row < data.rows(); ++row)
    latest[data.cell(row, 1)] = {parse_number(data.cell(row, 2)).value_or(0),
                                 parse_number(data.cell(row, 3)).value_or(0)};
  double sum = 0;
  double variance = 0;
  for (const auto& entry : latest) {
    sum += entry.second.first;
    variance += square(entry.second.first * entry.second.second);
  }
  if (sum == 0) give_up("The latest estimates are all zero.");
  Result result;
  add(result, lognormal_row({"abundance", total_label()}, sum, std::sqrt(variance)));
  return result;
}

}  // namespace

Fit::Fit(Node table, const Node& design, std::string folder)
    : table_(std::move(table)), folder_(std::move(folder)) {
  const std::string stage = table_.at("stage").choice(stages_for(design.at("kind").text()));
  name_ = table_.find("name") == nullptr ? stage : table_.at("name").text();
  if (design.find("truncation") != nullptr && table_.find("truncation") == nullptr)
    truncation_ = design.at("truncation").text();
  if (stage != "sum") stage_ = stage_named(stage);
  if (!stage_) {
    table_.allow({"name", "stage"});
    return;
  }
  try {
    stage_->inspect([&](OptionSet& set) {
      set_options(set, Table("simulated data", {}), 1);
      set.check();
    });
  } catch (const Error& error) {
    table_.at("stage").reject("in the fit {}: {}", in_quotes(name_), error.what());
  }
}

void Fit::set_options(OptionSet& set, const Table& data, std::int64_t seed) const {
  const auto beside_design = [&](const Option&, const std::string& text) {
    Input input = parse_input(within_folder(folder_, text));
    if (!path_exists(input.name)) refuse_escaped_path(text);
    return input;
  };
  for (const Node& entry : table_.children()) {
    for (const std::string& value : entry.key() == "name" || entry.key() == "stage" ? Names() : entry.texts())
      set.assign(entry.key(), value, beside_design);
  }
  if (!truncation_.empty()) set.assign("truncation", truncation_);
  set.assign("file", data.name(), [&](const Option&, const std::string&) { return Input(data); });
  set.assign("seed", std::to_string(seed));
  set.assign("threads", "1");
}

Result Fit::run(const Table& data, std::int64_t seed) const {
  Result result =
      stage_ ? stage_->run([&](OptionSet& set) { set_options(set, data, seed); }, {}) : sum_of_latest(data);
  // N_min as `pbr` would find it, for a stage that does not.
  const std::string year = fact_of(result, "current_year");
  const Labels whole = has_animal_counts(result) ? last_count(result) : total_label();
  const Estimate* total = result.find("abundance", year.empty() ? whole : whole + Labels{{"year", year}});
  if (total != nullptr && total->cv && rows_of(result, "n_min").empty())
    add(result, point({"n_min", total->labels}, minimum_abundance(total->estimate.value_or(0), *total->cv)));
  return result;
}

std::vector<Fit> read_fits(const Node& design, const Simulated& sample, const std::string& folder) {
  std::vector<Fit> fits;
  for (const Node& table : design.find("fit") == nullptr
                               ? std::vector{Node::parse(sample.default_fit, "the default fit")}
                               : design.items("fit")) {
    Fit fit(table, design, folder);
    if (std::any_of(fits.begin(), fits.end(), [&](const Fit& other) { return other.name() == fit.name(); }))
      table.reject("there are two fits named {}. Give each a name of its own.", in_quotes(fit.name()));
    fits.push_back(std::move(fit));
  }
  if (fits.empty()) design.at("fit").reject("the list of fits is empty. Remove it, or add one.");
  return fits;
}

}  // namespace iruka::internal::simulate
