#include "stage/rows/groups.hpp"

#include <cmath>
#include <set>

#include "numerics/special/akaike.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/settings.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal {
namespace {

using Label = std::pair<std::string, std::string>;

// For a row that already uses the group's label for something else, as the total of a stratum does.
std::string second_name(const std::string& label) { return "by_" + label; }

std::string group_of(const Key& key, const std::string& label) {
  const std::string second = label_of(key.labels, second_name(label));
  return second.empty() ? label_of(key.labels, label) : second;
}

void attach(Key& key, const Label& label) {
  const std::string own = label_of(key.labels, label.first);
  if (own != label.second)
    key.labels.insert(key.labels.begin(),
                      own.empty() ? label : Label{second_name(label.first), label.second});
}

template <class Row>
void move_labelled(std::vector<Row>& from, std::vector<Row>& to, const Label& label) {
  for (Row& row : from) {
    if constexpr (std::is_base_of_v<Key, Row>) {
      attach(row, label);
    } else {
      for (Key& key : row.rows) attach(key, label);
    }
    to.push_back(std::move(row));
  }
  std::vector<Row>().swap(from);
}

// Year and stratum say what a row is, also when they name its group.
bool detach(Key& key, const Label& label) {
  if (group_of(key, label.first) != label.second) return false;
  if (std::erase(key.labels, Label{second_name(label.first), label.second}) > 0) return true;
  if (label.first != "year" && label.first != "stratum") std::erase(key.labels, label);
  return true;
}

template <class Row>
std::vector<Row> take_labelled(const std::vector<Row>& rows, const Label& label) {
  std::vector<Row> taken;
  for (Row row : rows) {
    bool belongs = false;
    if constexpr (std::is_base_of_v<Key, Row>) {
      belongs = detach(row, label);
    } else {
      for (Key& key : row.rows) belongs = detach(key, label);
    }
    if (belongs) taken.push_back(std::move(row));
  }
  return taken;
}

// Those that concern the whole result, and the group's own.
std::vector<Warning> group_warnings(const Result& result, const std::string& value) {
  std::vector<Warning> warnings = result.warnings;
  for (const std::string& other : group_names(result)) {
    std::erase_if(warnings, [&](const Warning& warning) {
      return warning.message.starts_with(other + ": ") && !warning.message.starts_with(value + ": ");
    });
  }
  return warnings;
}

// Keeps the first account of each table.
void add_readings(std::vector<Reading>& readings, const std::vector<Reading>& more) {
  for (const Reading& reading : more) {
    if (std::none_of(readings.begin(), readings.end(),
                     [&](const Reading& known) { return known.table == reading.table; }))
      readings.push_back(reading);
  }
}

}  // namespace

Result merge_groups(Result common, const std::string& label, NamedResults groups) {
  const std::vector<Highlight> columns = overview_columns(groups);
  common.grouped_by = label;
  common.page.title = groups[0].second.page.title;
  common.page.headline = overview_in_words(label, groups, columns);
  common.page.listings.push_back(side_by_side("Overview", label, groups, columns));
  std::vector<const Result*> analyses;
  for (const auto& group : groups) analyses.push_back(&group.second);
  const std::vector<Setting> agreed = agreed_settings(analyses);
  common.settings.insert(common.settings.end(), agreed.begin(), agreed.end());
  std::size_t rows = common.estimates.size();
  for (const auto& group : groups) rows += group.second.estimates.size();
  common.estimates.reserve(rows);
  for (auto& [name, group] : groups) {
    const Label tag{label, name};
    record_own_settings(group, agreed);
    move_labelled(group.estimates, common.estimates, tag);
    move_labelled(group.draws, common.draws, tag);
    move_labelled(group.covariances, common.covariances, tag);
    move_labelled(group.shared_errors, common.shared_errors, tag);
    move_labelled(group.facts, common.facts, tag);
    move_labelled(group.highlights, common.highlights, tag);
    add_inputs(common, group.inputs);
    add_readings(common.reading, group.reading);
    // The group's name makes each message new, so none is looked for among the thousands before it.
    for (const Warning& warning : group.warnings)
      common.warnings.push_back({warning.code, fmt::format("{}: {}", name, warning.message)});
    for (const std::string& alternative : group.alternatives) {
      if (!contains(common.alternatives, alternative)) common.alternatives.push_back(alternative);
    }
    group.page.title = name;
    group.page.headline = fmt::format("{}: {}", name, group.page.headline);
    common.group_pages.push_back(std::move(group.page));
  }
  return common;
}

Result for_each_group(Result common, const std::string& label, const Names& values,
                      const std::function<Result(const std::string&)>& analyse) {
  NamedResults groups;
  for (const std::string& value : values) {
    try {
      groups.emplace_back(value, analyse(value));
    } catch (const Error& error) {
      const bool none_left = groups.empty() && &value == &values.back();
      if (!concerns_one_fit(error) || none_left)
        throw Error(error.kind(), fmt::format("{} {}: {}", label, in_quotes(value), error.what()));
      warn(common, "group-failed", "{} has no answer: {}", value, error.what());
    }
  }
  if (groups.empty()) refuse("No row has a value of {}. Check --by and --where.", in_quotes(label));
  return merge_groups(std::move(common), label, std::move(groups));
}

Names group_names(const Result& result) {
  Names names;
  std::set<std::string> seen;
  for (const Estimate& row : result.estimates) {
    std::string name = group_of(row, result.grouped_by);
    if (!name.empty() && seen.insert(name).second) names.push_back(std::move(name));
  }
  return names;
}

bool lacks_groups(const Result& result) { return has_warning(result, "group-failed"); }

std::vector<Highlight> group_highlights(const Result& result, const std::string& value) {
  return take_labelled(result.highlights, {result.grouped_by, value});
}

void add_inputs(Result& result, const std::vector<InputRecord>& inputs) {
  for (const InputRecord& input : inputs) Record(result).add_input(input);
}

Result take_group(const Result& result, const std::string& value) {
  const Label label{result.grouped_by, value};
  return {.version = result.version,
          .stage = result.stage,
          .name = result.name,
          .settings = result.settings,
          .inputs = result.inputs,
          .warnings = group_warnings(result, value),
          .estimates = take_labelled(result.estimates, label),
          .draws = take_labelled(result.draws, label),
          .covariances = take_labelled(result.covariances, label),
          .shared_errors = take_labelled(result.shared_errors, label),
          .facts = take_labelled(result.facts, label),
          .alternatives = result.alternatives,
          .highlights = group_highlights(result, value),
          .page = {.subject = result.page.subject.empty() ? value : result.page.subject + ", " + value,
                   .selections = result.page.selections}};
}

void add_alternatives(Result& result, const std::string& label, const NamedResults& alternatives) {
  if (!contains(result.alternatives, label)) result.alternatives.push_back(label);
  for (const auto& [name, alternative] : alternatives) {
    for (Estimate row : alternative.estimates) {
      row.labels.emplace_back(label, name);
      result.estimates.push_back(std::move(row));
    }
  }
}

Result on_top_of(const Result& common, Result model) {
  const auto prepend = [](auto& list, const auto& first) {
    list.insert(list.begin(), first.begin(), first.end());
  };
  prepend(model.settings, common.settings);
  prepend(model.inputs, common.inputs);
  prepend(model.reading, common.reading);
  prepend(model.warnings, common.warnings);
  prepend(model.estimates, common.estimates);
  prepend(model.facts, common.facts);
  prepend(model.page.notes, common.page.notes);
  Record(model).inherit_scope(common.page);
  return model;
}

Result choose_model(NamedResults models, const Highlight& criterion,
                    const std::vector<Highlight>& further_columns, std::optional<Result> reported) {
  const auto score = [&](const auto& model) { return value_of(model.second, criterion.quantity); };
  std::stable_sort(models.begin(), models.end(),
                   [&](const auto& a, const auto& b) { return score(a) < score(b); });
  std::vector<double> scores;
  for (const auto& model : models) scores.push_back(score(model));
  const std::vector<double> weights = akaike_weights(scores);
  const Key delta{"delta_" + criterion.quantity};
  const Key weight{criterion.quantity + "_weight"};
  for (std::size_t m = 0; m < models.size(); ++m)
    add(models[m].second, {point(delta, scores[m] - scores[0]), point(weight, weights[m])});
  if (reported) add(*reported, {point(delta, 0), point(weight, weights[0])});
  if (models.size() == 1) return std::move(reported ? *reported : models[0].second);

  std::vector<Highlight> columns{criterion, {delta, "Difference"}, {weight, "Weight"}};
  columns.insert(columns.end(), further_columns.begin(), further_columns.end());
  Listing table = side_by_side("Models compared", "Model", models, columns);
  Result chosen = reported ? *std::move(reported) : Result(models[0].second);
  for (std::size_t i = 0; i < models.size(); ++i) {
    table.rows[i][0] = model_in_words(models[i].first);
    table.rows[i][1] = fmt::format("{:.2f}", score(models[i]));
    table.rows[i][2] = fmt::format("{:.2f}", scores[i] - scores[0]);
    table.rows[i][3] = fmt::format("{:.3f}", value_of(models[i].second, weight.quantity));
    Names own;
    for (const Warning& warning : models[i].second.warnings) {
      if (!has_warning(chosen, warning.code)) own.push_back(warning.code);
    }
    if (!own.empty()) table.rows[i][0] += fmt::format(" [{}]", join(sorted_distinct(own), ", "));
  }
  table.diagnostic = true;
  chosen.page.listings.push_back(std::move(table));
  note(chosen, "The best of {} models by {}: {}.", models.size(), criterion.title,
       model_in_words(models[0].first));
  chosen.page.methods += fmt::format(" The model was chosen from {} by {}.", models.size(), criterion.title);
  add_fact(chosen, "model", models[0].first);
  add_alternatives(chosen, "model", models);
  return chosen;
}

}  // namespace iruka::internal
