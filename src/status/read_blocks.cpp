// Reads block estimates from tables and results, and divides them into groups.
#include <map>

#include "io/earlier.hpp"
#include "io/selection.hpp"
#include "status/block_estimates.hpp"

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

BlockEstimate from_result_row(const Result& fit, const Estimate& row, const std::string& name) {
  BlockEstimate one{label_of(row.labels, "stratum"), label_of(row.labels, "year"),
                    label_of(row.labels, "mode"), label_of(row.labels, "id"),
                    fmt::format("{} ({})", name, describe(row.labels))};
  if (!row.estimate || (*row.estimate > 0 && !row.cv))
    refuse("{} has no estimate with a CV. See the warnings of that fit.", one.place);
  one.estimate = *row.estimate;
  one.mean = row.mean.value_or(one.estimate);
  one.cv = row.cv.value_or(0);
  one.corrected = !fact_of(fit, "g0").empty();
  if (const Draws* draws = find_draws(fit, row)) one.draws = draws->values;
  for (const SharedError& error : fit.shared_errors) {
    if (const Index at = index_of(error.rows, row); at >= 0) one.shared[error.source] = error.loadings[at];
  }
  if (const Estimate* effort = fit.find("effort", row.labels)) {
    one.effort = effort->estimate.value_or(0);
    one.effort_unit = effort->unit;
  }
  for (const Estimate* tally : rows_of(fit, "tally", row.labels)) {
    Labels conditions = tally->labels;
    std::erase_if(conditions, [&](const auto& label) { return contains(row.labels, label); });
    one.tallies.push_back({"", conditions, tally->estimate.value_or(0)});
  }
  return one;
}

// Whether the selection leaves the label free, or names this value among its alternatives.
bool allows(const Labels& selection, const std::string& label, const std::string& value) {
  bool named = false;
  for (const auto& [column, wanted] : selection) {
    const bool is_block = contains(schema()[0], column) && label == "stratum";
    if (!is_block && fold_name(column) != fold_name(label)) continue;
    if (same_value(wanted, value)) return true;
    named = true;
  }
  return !named;
}

BlockEstimates result_rows(const Result& fit, const std::string& name, const Labels& selection) {
  BlockEstimates rows;
  for (const Estimate* row : rows_of(fit, "abundance")) {
    const bool selected = std::all_of(row->labels.begin(), row->labels.end(), [&](const auto& label) {
      return allows(selection, label.first, label.second);
    });
    if (selected && label_of(row->labels, "stratum") != "Total")
      rows.push_back(from_result_row(fit, *row, name));
  }
  if (rows.empty()) {
    // A survey of one unnamed stratum has its total alone.
    for (const Estimate* row : selection.empty() ? rows_of(fit, "abundance") : std::vector<const Estimate*>())
      rows.push_back(from_result_row(fit, *row, name));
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
                  Groups& groups) {
  const Names names = populations(fit, selection);
  if (!by.empty() && (names.empty() || fold_name(by) != fold_name(fit.grouped_by)))
    refuse("{} is not divided by {}. Run its step with --by {} too, or use --where.", name, in_quotes(by),
           by);
  if (names.empty()) groups[""] = result_rows(fit, name, selection);
  for (const std::string& group : names)
    groups[by.empty() ? "" : group] = result_rows(take_group(fit, group), name, selection);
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

}  // namespace

const Names& block_stages() {
  static const Names stages{"abundance", "bayes", "g0", "correct"};
  return stages;
}

Result analyse_blocks(const std::vector<Input>& inputs, const TableOptions& options,
                      const BlockAnalysis& analyse) {
  Result common;
  const Labels selection = parse_pairs(options.where);
  std::string by = options.by;
  std::vector<std::shared_ptr<const Result>> fits;
  for (const Input& input : inputs) {
    fits.push_back(is_result(input) ? load_result(input, "FILE", block_stages(), common) : nullptr);
    if (by.empty() && fits.back() && populations(*fits.back(), selection).size() > 1)
      by = fits.back()->grouped_by;
  }

  Groups groups;
  for (Index i = 0; i < std::ssize(inputs); ++i) {
    Groups own;
    if (fits[i]) {
      group_result(*fits[i], inputs[i].name, by, selection, own);
    } else {
      const Frame frame = read_frame(inputs[i], options, schema(), common);
      if (inputs.size() == 1) check_renames({&frame}, options);
      group_table(frame, by, selection, own, common);
    }
    for (auto& [group, rows] : own) {
      for (BlockEstimate& row : rows) {
        row.input = i;
        groups[group].push_back(std::move(row));
      }
    }
  }

  const auto run = [&](const std::string& key, const std::string& group, Result result) {
    check_agreement(groups[key], inputs, result);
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
