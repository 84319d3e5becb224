#include "status/read_blocks.hpp"

#include <deque>
#include <map>
#include <set>

#include "io/earlier.hpp"
#include "io/selection.hpp"
#include "status/result_blocks.hpp"

namespace iruka {
namespace {

using Groups = std::map<std::string, BlockEstimates>;

const Schema& schema() {
  static const Schema columns{{"block", "stratum", "Region.Label", "region"},
                              {"year"},
                              {"estimate", "abundance", "N"},
                              {"cv"},
                              {"effort"},
                              {"mode"},
                              {"id"}};
  return columns;
}

// "2006.0" and "2006" are one year.
std::string plain_year(std::string_view text) {
  const std::optional<double> number = parse_number(text);
  return number ? exact(*number) : std::string(text);
}

std::string read_mode(const Column& column, Index row) {
  std::string mode = lower_case(column.label(row));
  if (mode != "passing" && mode != "closing")
    column.reject(row, "{} is not a survey mode. Write passing or closing.", in_quotes(column.text(row)));
  return mode;
}

double read_cv(const Column& column, Index row, double estimate) {
  const std::optional<double> cv = column.fraction(row, not_negative);
  if (estimate == 0) return 0;
  if (!cv)
    column.reject(row,
                  "the estimate {} has no CV. Give one, as a fraction; only an estimate of 0 may go without.",
                  exact(estimate));
  if (*cv > 5)
    column.reject(row, "{} is too large for a CV. Give it as a fraction, such as 0.35 for 35%.",
                  in_quotes(column.text(row)));
  return *cv;
}

std::vector<Column> count_columns(const Frame& frame) {
  std::vector<Column> columns;
  for (Index i = 0; i < std::ssize(frame.table().columns()); ++i) {
    const std::string name = lower_case(frame.table().columns()[i]);
    if (name.size() > 2 && name[0] == 'n' && contains(std::string_view("_. "), name[1]))
      columns.push_back(frame.column_at(i));
  }
  return columns;
}

BlockEstimates read_rows(const Frame& frame, Result& result) {
  const Column estimate = frame.column("estimate");
  const Column cv = frame.column("cv");
  const auto [block, year, mode, id, effort] = std::array{
      frame.find("block"), frame.find("year"), frame.find("mode"), frame.find("id"), frame.find("effort")};
  if (block) static_cast<void>(frame.values("block"));  // refuses two spellings of one block
  const std::vector<Column> counts = count_columns(frame);
  BlockEstimates rows;
  for (const Index row : frame.rows()) {
    BlockEstimate one{.block = block ? stratum_name(std::string(block->label(row)), result) : "All",
                      .place = fmt::format("{}, row {}", frame.name(), estimate.row_number(row))};
    one.estimate = one.mean = estimate.required(row, {0, 1e12});
    one.cv = read_cv(cv, row, one.estimate);
    if (year) one.year = plain_year(year->label(row));
    if (mode) one.mode = read_mode(*mode, row);
    if (id) one.id = id->label(row);
    if (effort) one.effort = effort->required(row, positive);
    one.effort_unit = "as in " + frame.name();
    for (const Column& count : counts) {
      const std::optional<double> number = parse_number(count.text(row));
      one.tallies.push_back({count.name().substr(2), {}, number && *number >= 0 ? *number : NAN});
    }
    rows.push_back(std::move(one));
  }
  return rows;
}

void group_table(const Frame& frame, const std::string& by, const Labels& selection, Groups& groups,
                 Result& result) {
  check_selection(frame, selection);
  const Frame selected = frame.where(selection);
  if (selected.rows().empty()) refuse("{}: no row has {}. Check --where.", frame.name(), describe(selection));
  if (by.empty()) {
    groups[""] = read_rows(selected, result);
    return;
  }
  const Column column = frame.column(by);
  for (const Index row : selected.rows()) static_cast<void>(column.label(row));
  for (const std::string& value : selected.values(by))
    groups[value] = read_rows(selected.where({{by, value}}), result);
}

void share_error(Groups& groups, double shared_cv, const std::string& table, Result& result) {
  double least = HUGE_VAL;
  for (const auto& entry : groups) {
    for (const BlockEstimate& one : entry.second) least = one.estimate > 0 ? std::min(least, one.cv) : least;
  }
  const bool included = includes_shared_cv(least, shared_cv, table, result);
  for (auto& entry : groups) {
    for (BlockEstimate& one : entry.second) {
      one.shared = {{error_source("stated", {shared_cv}), shared_cv}};
      if (!included && one.estimate > 0) one.cv = std::hypot(one.cv, shared_cv);
    }
  }
}

bool names_label(const std::string& column, const std::string& label) {
  return fold_name(column) == fold_name(label) || (label == "stratum" && contains(schema()[0], column));
}

// Whether the selection leaves the label free, or names this value among its alternatives.
bool allows(const Labels& selection, const std::string& label, const std::string& value) {
  bool named = false;
  for (const auto& [column, wanted] : selection) {
    if (!names_label(column, label)) continue;
    if (same_value(wanted, value)) return true;
    named = true;
  }
  return !named;
}

BlockEstimates result_rows(const Result& fit, const std::string& name, const Labels& selection,
                           bool unshrink) {
  BlockEstimates rows;
  for (const Estimate* row : rows_of(fit, "abundance")) {
    const bool selected = std::all_of(row->labels.begin(), row->labels.end(), [&](const auto& label) {
      return allows(selection, label.first, label.second);
    });
    if (selected && label_of(row->labels, "stratum") != "Total")
      rows.push_back(block_of_row(fit, *row, name, unshrink));
  }
  if (rows.empty()) {
    // A survey of one unnamed stratum has its total alone.
    for (const Estimate* row : selection.empty() ? rows_of(fit, "abundance") : std::vector<const Estimate*>())
      rows.push_back(block_of_row(fit, *row, name, unshrink));
    for (BlockEstimate& row : rows) row.block = "All";
  }
  if (rows.empty())
    refuse(
        "{} has no abundance of a block{}. Check --where, and that its survey has the columns Effort and "
        "Area.",
        name, selection.empty() ? "" : " with " + describe(selection));
  return rows;
}

// The groups of a result that are separate populations, and not years or blocks of one.
Names populations(const Result& fit, const Labels& selection) {
  if (fit.grouped_by.empty() || fit.grouped_by == "year" || fit.grouped_by == "stratum") return {};
  Names names = group_names(fit);
  if (std::erase_if(names,
                    [&](const std::string& name) { return !allows(selection, fit.grouped_by, name); }) > 0 &&
      names.empty()) {
    refuse("--where: {}",
           unknown_name(fit.grouped_by, label_of(selection, fit.grouped_by), group_names(fit)));
  }
  return names;
}

void group_result(const Result& fit, const std::string& name, const std::string& by, const Labels& selection,
                  bool unshrink, Groups& groups) {
  const Names names = populations(fit, selection);
  if (!by.empty() && names.empty() && names_label(by, fit.grouped_by))
    refuse("The groups of {} are taken as parts of one population. Remove --by, or pick one with --where.",
           name);
  if (!by.empty() && (names.empty() || fold_name(by) != fold_name(fit.grouped_by)))
    refuse("{} is not divided by {}. Run its step with --by {} too, or use --where.", name, in_quotes(by),
           by);
  if (names.empty()) groups[""] = result_rows(fit, name, selection, unshrink);
  for (const std::string& group : names)
    groups[by.empty() ? "" : group] = result_rows(take_group(fit, group), name, selection, unshrink);
}

// Errors of g(0) that have different names are taken to be independent, and so partly cancel.
void check_shared_errors(const BlockEstimates& estimates, const std::vector<Input>& inputs, Result& result) {
  std::map<Index, std::set<std::string>> sources;
  for (const BlockEstimate& one : estimates) {
    for (const auto& [source, loading] : one.shared) {
      if (loading != 0 && (source.starts_with("g0:") || source.starts_with("stated:")))
        sources[one.input].insert(source);
    }
  }
  for (const auto& [input, own] : sources) {
    const auto& [first, others] = *sources.begin();
    if (std::find_first_of(own.begin(), own.end(), others.begin(), others.end()) != own.end()) continue;
    warn(result, "separate-errors",
         "{} and {} have different values or fits of g(0), whose errors are taken to be independent. If they "
         "rest on the "
         "same data, the intervals of abundance are too narrow: correct both with one g0 result.",
         inputs[first].name, inputs[input].name);
    return;
  }
}

void check_areas(const BlockEstimates& estimates, Result& result) {
  std::map<std::pair<std::string, std::string>, const BlockEstimate*> firsts;
  for (const BlockEstimate& one : estimates) {
    if (one.area == 0) continue;
    const BlockEstimate& first = *firsts.try_emplace({one.block, one.area_unit}, &one).first->second;
    if (std::abs(std::log(one.area / first.area)) < 0.1) continue;
    warn(result, "blocks-differ",
         "{} has an area of {}, but {} has {}. Unless the animals' range changed with it, the difference "
         "will pass for a "
         "change in abundance.",
         first.place, rounded(first.area), one.place, rounded(one.area));
    return;
  }
}

void check_agreement(const BlockEstimates& estimates, const std::vector<Input>& inputs, Result& result) {
  std::vector<Names> blocks(inputs.size());
  for (const BlockEstimate& estimate : estimates) blocks[estimate.input].push_back(estimate.block);
  const Names all = block_names(estimates);
  std::map<std::string, std::string> spellings;
  for (const std::string& block : all) {
    const auto [entry, is_new] = spellings.emplace(lower_case(block), block);
    if (!is_new)
      refuse("The blocks {} and {} differ only in case. Spell them alike in all inputs.",
             in_quotes(entry->second), in_quotes(block));
  }
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const auto elsewhere = [&](const BlockEstimate& other) {
      return std::cmp_not_equal(other.input, i) && contains(blocks[i], other.block);
    };
    if (!blocks[i].empty() && blocks[i].size() < estimates.size() &&
        std::none_of(estimates.begin(), estimates.end(), elsewhere)) {
      warn(result, "blocks-differ",
           "No block of {} is in another input, so its blocks are added to theirs. If they are the same "
           "waters, name them alike.",
           inputs[i].name);
    }
  }
  const auto corrected = std::count_if(estimates.begin(), estimates.end(),
                                       [](const BlockEstimate& one) { return one.corrected; });
  if (corrected > 0 && corrected < std::ssize(estimates)) {
    warn(result, "partly-corrected",
         "{} of the {} estimates are known to be corrected for g(0). Unless the others are too, the "
         "difference will pass for a change in abundance.",
         corrected, estimates.size());
  }
}

// An earlier result, and whether its estimates are to be unshrunk.
struct Earlier {
  std::shared_ptr<const Result> fit;
  bool unshrink = false;
};

Earlier load_blocks(const Input& input, bool unshrink, Result& result) {
  Earlier earlier{
      load_result(input, "FILE", block_stages(), result, {"shrunk", "partial-total", "no-sightings"})};
  if (!is_shrunk(*earlier.fit)) return earlier;
  earlier.unshrink = unshrink && earlier.fit->stage == "bayes";
  if (earlier.unshrink) {
    note(result,
         "The posteriors in {} are drawn towards one mean, so each block's estimate is taken from its own "
         "sightings.",
         input.name);
  } else {
    warn(result, "shrunk",
         "The estimates in {} are posteriors drawn towards one mean, so they understate any change and seem "
         "more precise "
         "than they are. {}",
         input.name,
         earlier.fit->stage == "bayes" ? "Remove --from-bayes posterior."
                                       : "Run iruka correct again, with its defaults.");
  }
  return earlier;
}

// A result without the label is taken whole, since the condition may be meant for another input.
void check_conditions(const std::vector<Earlier>& earlier, const Labels& selection, Result& result) {
  for (const auto& condition : selection) {
    bool known = false;
    for (const Earlier& one : earlier) {
      for (const Estimate* row : rows_of(*one.fit, "abundance")) {
        for (const auto& label : row->labels) known = known || names_label(condition.first, label.first);
      }
    }
    warn_unused(result, {{"where", !known}}, "no input has estimates by " + in_quotes(condition.first));
  }
}

void check_options(const std::vector<Earlier>& earlier, const std::deque<Frame>& tables,
                   const BlockReading& reading, Result& result) {
  std::vector<const Frame*> frames;
  for (const Frame& frame : tables) frames.push_back(&frame);
  warn_unused_format(result, reading.table, frames);
  if (frames.empty()) {
    check_conditions(earlier, parse_pairs(reading.table.where), result);
    warn_unused_reading(result, reading.table, "no input is a table");
    warn_unused(result, {{"shared-cv", reading.shared_cv > 0}},
                "no input is a table, and a result carries its own shared errors");
  } else {
    check_renames(frames, reading.table);
  }
  const auto has_posteriors = [](const Earlier& one) {
    return one.fit && one.fit->stage == "bayes" && is_shrunk(*one.fit);
  };
  warn_unused(
      result,
      {{"from-bayes", !reading.unshrink && std::none_of(earlier.begin(), earlier.end(), has_posteriors)}},
      "no input is a bayes result of several years");
}

}  // namespace

const Names& block_stages() {
  static const Names stages{"abundance", "bayes", "g0", "correct"};
  return stages;
}

Result analyse_blocks(const std::vector<Input>& inputs, const BlockReading& reading,
                      const BlockAnalysis& analyse) {
  Result common;
  const Labels selection = parse_pairs(reading.table.where);
  std::string by = reading.table.by;
  std::vector<Earlier> earlier;
  for (const Input& input : inputs) {
    const auto& fit =
        earlier.emplace_back(is_result(input) ? load_blocks(input, reading.unshrink, common) : Earlier()).fit;
    if (by.empty() && fit && populations(*fit, selection).size() > 1) by = fit->grouped_by;
  }

  Groups groups;
  std::deque<Frame> tables;
  for (Index i = 0; i < std::ssize(inputs); ++i) {
    Groups own;
    if (earlier[i].fit) {
      group_result(*earlier[i].fit, inputs[i].name, by, selection, earlier[i].unshrink, own);
    } else {
      tables.push_back(read_frame(inputs[i], reading.table, schema(), common));
      if (inputs.size() == 1) check_renames({&tables.back()}, reading.table);
      group_table(tables.back(), by, selection, own, common);
      if (reading.shared_cv > 0) share_error(own, reading.shared_cv, tables.back().name(), common);
    }
    for (auto& [group, rows] : own) {
      for (BlockEstimate& row : rows) {
        row.input = i;
        groups[group].push_back(std::move(row));
      }
    }
  }

  check_options(earlier, tables, reading, common);

  const auto run = [&](const std::string& key, const std::string& group, Result result) {
    check_agreement(groups[key], inputs, result);
    check_shared_errors(groups[key], inputs, result);
    check_areas(groups[key], result);
    analyse(groups[key], group, result);
    return result;
  };
  if (by.empty()) return run("", selection.size() == 1 ? selection[0].second : "", std::move(common));
  Names names;
  for (const auto& entry : groups) names.push_back(entry.first);
  return for_each_group(std::move(common), label_name(by), sorted_distinct(names),
                        [&](const std::string& group) { return run(group, group, {}); });
}

}  // namespace iruka
