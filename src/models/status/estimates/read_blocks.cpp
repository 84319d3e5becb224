#include "models/status/estimates/read_blocks.hpp"

#include <deque>
#include <map>
#include <set>

#include "formats/text/labels.hpp"
#include "models/status/estimates/block_table.hpp"
#include "models/status/estimates/result_blocks.hpp"
#include "stage/handoff/earlier.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/selection.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

using Groups = std::map<std::string, BlockEstimates>;

void group_table(const Frame& frame, const std::string& by, const BlockReading& reading, Groups& groups,
                 Result& result) {
  const Frame selected = select_rows(frame, parse_selection(reading.table.where), Blanks::refuse, result);
  for (const auto& [name, rows] :
       by.empty() ? std::map<std::string, Frame>{{"", selected}} : divide_rows(selected, by))
    groups[name] = read_block_table(rows, reading.classes, result);
  warn_of_block_columns(selected, reading.effort, result);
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
  return fold_name(column) == fold_name(label) || (label == "stratum" && contains(block_schema()[0], column));
}

// Whether the selection leaves the label free, or lets this value through.
bool lets_through(Selection selection, const std::string& label, const std::string& value) {
  std::erase_if(selection, [&](const Condition& one) { return !names_label(one.column, label); });
  return allows(selection, [&](const Condition& one) { return one.holds_for(value); });
}

BlockEstimates result_rows(const Result& fit, const std::string& name, const Selection& selection,
                           bool unshrink) {
  BlockEstimates rows;
  for (const Estimate* row : rows_of(fit, "abundance")) {
    const bool selected = std::all_of(row->labels.begin(), row->labels.end(), [&](const auto& label) {
      return lets_through(selection, label.first, label.second);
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
  return fact_of(fit, "total") == "mean" ? mean_of_repeats(rows) : rows;
}

// The groups of a result that are separate populations, and not years or blocks of one.
Names populations(const Result& fit, const Selection& selection) {
  if (fit.grouped_by.empty() || fit.grouped_by == "year" || fit.grouped_by == "stratum") return {};
  Names names = group_names(fit);
  if (std::erase_if(names,
                    [&](const std::string& name) { return !lets_through(selection, fit.grouped_by, name); }) >
          0 &&
      names.empty()) {
    refuse("--where {} leaves no {}. {}", describe(selection), fit.grouped_by,
           suggest(selection[0].value, group_names(fit)));
  }
  return names;
}

void group_result(const Result& fit, const std::string& name, const std::string& by,
                  const Selection& selection, bool unshrink, Groups& groups) {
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
    const auto [entry, is_new] = spellings.emplace(spelling_key(block), block);
    if (!is_new)
      refuse("The blocks {} and {} are spelt nearly alike, as by case. Spell them the same in all inputs.",
             in_quotes(entry->second), in_quotes(block));
  }
  for (const std::string& block : inputs.size() > 1 && all.size() > 1 ? all : Names()) {
    if (names_total(block))
      warn(result, "summed-rows",
           "The block {}, or an input without blocks, is added to the other blocks. If it is their sum, the "
           "total is doubled.",
           in_quotes(block));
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

void check_order_of_years(const BlockEstimates& estimates, Result& result) {
  Years years;
  for (const BlockEstimate& one : estimates) {
    if (const std::optional<double> year = parse_number(one.year)) years.emplace(*year, one.place);
  }
  check_years(years, 50, infinity, result);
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
void check_conditions(const std::vector<Earlier>& earlier, const Selection& selection, Result& result) {
  for (const auto& condition : selection) {
    bool known = false;
    for (const Earlier& one : earlier) {
      for (const Estimate* row : rows_of(*one.fit, "abundance")) {
        for (const auto& label : row->labels) known = known || names_label(condition.column, label.first);
      }
    }
    warn_unused(result, {{"where", !known}}, "no input has estimates by " + in_quotes(condition.column));
  }
}

void check_options(const std::vector<Earlier>& earlier, const std::deque<Frame>& tables,
                   const BlockReading& reading, Result& result) {
  if (tables.empty()) {
    check_conditions(earlier, parse_selection(reading.table.where), result);
    warn_unused_reading(result, reading.table, "no input is a table");
    warn_unused(result, {{"shared-cv", reading.shared_cv > 0}},
                "no input is a table, and a result carries its own shared errors");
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
  const Selection selection = parse_selection(reading.table.where);
  std::string by = reading.table.by;
  std::vector<Earlier> earlier(inputs.size());
  std::deque<Frame> tables;
  Frames frames;
  bool all_read = true;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (!is_result(inputs[i])) {
      frames.push_back(&tables.emplace_back(read_frame(inputs[i], reading.table, block_schema(), common)));
    } else if (!until_checked(reading.table,
                              [&] { earlier[i] = load_blocks(inputs[i], reading.unshrink, common); })) {
      all_read = false;
    } else if (by.empty() && populations(*earlier[i].fit, selection).size() > 1) {
      by = earlier[i].fit->grouped_by;
    }
  }
  check_named_columns(frames, reading.table);

  Groups groups;
  auto table = tables.begin();
  for (Index i = 0; i < std::ssize(inputs); ++i) {
    Groups own;
    if (earlier[i].fit) {
      group_result(*earlier[i].fit, inputs[i].name, by, selection, earlier[i].unshrink, own);
    } else if (!is_result(inputs[i])) {
      group_table(*table, by, reading, own, common);
      if (reading.shared_cv > 0) share_error(own, reading.shared_cv, table->name(), common);
      ++table;
    }
    for (auto& [group, rows] : own) {
      for (BlockEstimate& row : rows) {
        row.input = i;
        groups[group].push_back(std::move(row));
      }
    }
  }

  close_accounts(frames, reading.table, common);
  if (!all_read) return common;
  check_options(earlier, tables, reading, common);

  const auto run = [&](const std::string& key, const std::string& group, Result result) {
    check_agreement(groups[key], inputs, result);
    check_shared_errors(groups[key], inputs, result);
    check_areas(groups[key], result);
    if (reading.ordered_years) check_order_of_years(groups[key], result);
    until_checked(reading.table, [&] { analyse(groups[key], group, result); });
    return result;
  };
  if (by.empty()) return run("", selected_group(selection), std::move(common));
  Names names;
  for (const auto& entry : groups) names.push_back(entry.first);
  return for_each_group(std::move(common), label_name(by), sorted_distinct(names),
                        [&](const std::string& group) { return run(group, group, {}); });
}

}  // namespace iruka::internal
