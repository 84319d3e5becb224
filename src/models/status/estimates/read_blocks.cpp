#include "models/status/estimates/read_blocks.hpp"

#include "models/status/estimates/block_table.hpp"
#include "models/status/estimates/earlier_blocks.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/selection.hpp"
#include "stage/tables/species.hpp"

namespace iruka::internal {
namespace {

using Groups = std::map<std::string, BlockEstimates>;

// One input: a table, or an earlier result.
struct OpenInput {
  std::optional<Frame> table;
  std::optional<EarlierAbundances> earlier;
  bool unshrink = false;
};

void share_error(Groups& groups, double shared_cv, const std::string& table, Record record) {
  double least = HUGE_VAL;
  for (const auto& entry : groups) {
    for (const BlockEstimate& one : entry.second) {
      if (one.estimate > 0 && one.series.empty()) least = std::min(least, one.cv);
    }
  }
  const bool included = includes_shared_cv(least, shared_cv, table, record);
  for (auto& entry : groups) {
    for (BlockEstimate& one : entry.second) {
      if (!one.series.empty()) continue;
      one.shared = {{error_source("stated", {shared_cv}), shared_cv}};
      if (!included && one.estimate > 0) one.cv = std::hypot(one.cv, shared_cv);
    }
  }
}

bool is_for_companion(const Condition& condition, const BlockReading& reading) {
  return reading.companion && reading.companion->frame->has(condition.column);
}

Groups group_table(const Frame& frame, const std::string& by, const BlockReading& reading, Record record) {
  Selection selection = parse_selection(reading.table.where);
  std::erase_if(selection, [&](const Condition& one) {
    return !frame.has(one.column) && is_for_companion(one, reading);
  });
  const Frame selected = select_rows(frame, selection, Blanks::refuse, record);
  Groups groups;
  for (const auto& [name, rows] :
       by.empty() ? std::map<std::string, Frame>{{"", selected}} : divide_rows(selected, by))
    groups[name] = read_block_table(rows, reading, record);
  warn_of_block_columns(selected, reading, record);
  if (reading.shared_cv > 0) share_error(groups, reading.shared_cv, frame.name(), record);
  return groups;
}

bool names_label(const std::string& column, const std::string& label) {
  return fold_name(column) == fold_name(label) || (label == "stratum" && names_blocks(column));
}

// Whether the selection leaves the label free, or lets this value through.
bool lets_through(Selection selection, const std::string& label, const std::string& value) {
  std::erase_if(selection, [&](const Condition& one) { return !names_label(one.column, label); });
  return allows(selection, [&](const Condition& one) { return one.holds_for(value); });
}

BlockEstimates select_blocks(const Abundances& abundances, const std::string& name,
                             const Selection& selection, bool unshrink) {
  BlockEstimates rows;
  for (const StratumAbundance& one : abundances.strata) {
    const bool selected = std::all_of(one.row.labels.begin(), one.row.labels.end(), [&](const auto& label) {
      return lets_through(selection, label.first, label.second);
    });
    if (selected) rows.push_back(block_of_stratum(one, abundances, name, unshrink));
  }
  if (rows.empty() && selection.empty()) {
    // A survey of one unnamed stratum has its total alone.
    for (const StratumAbundance& total : abundances.totals)
      rows.emplace_back(block_of_stratum(total, abundances, name, unshrink)).block = "All";
  }
  if (rows.empty())
    refuse(
        "{} has no abundance of a block{}. Check --where, and that its survey has the columns Effort and "
        "Area.",
        name, selection.empty() ? "" : " with " + describe(selection));
  return abundances.repeats_one_area ? mean_of_repeats(rows) : rows;
}

// The groups of a result that are separate populations, and not years or blocks of one.
Names populations(const EarlierAbundances& earlier, const Selection& selection) {
  const std::string& label = earlier.grouped_by;
  if (label.empty() || label == "year" || label == "stratum") return {};
  Names names = earlier.groups;
  std::erase_if(names, [&](const std::string& name) { return !lets_through(selection, label, name); });
  if (names.empty() && !earlier.groups.empty())
    refuse("--where {} leaves no {}. {}", describe(selection), label,
           suggest(selection[0].value, earlier.groups));
  return names;
}

Groups group_earlier(const OpenInput& source, const std::string& name, const std::string& by,
                     const Selection& selection) {
  const EarlierAbundances& earlier = *source.earlier;
  const Names names = populations(earlier, selection);
  if (!by.empty() && names.empty() && names_label(by, earlier.grouped_by))
    refuse("The groups of {} are taken as parts of one population. Remove --by, or pick one with --where.",
           name);
  if (!by.empty() && (names.empty() || fold_name(by) != fold_name(earlier.grouped_by)))
    refuse("{} is not divided by {}. Run its step with --by {} too, or use --where.", name, in_quotes(by),
           by);
  Groups groups;
  for (const std::string& group : names.empty() ? Names{""} : names)
    groups[by.empty() ? "" : group] =
        select_blocks(earlier.of_group(group), name, selection, source.unshrink);
  return groups;
}

void join_groups(Groups& all, Groups&& own, Index input) {
  for (auto& [group, rows] : own) {
    for (BlockEstimate& row : rows) all[group].emplace_back(std::move(row)).input = input;
  }
}

// A result does not label its rows by what --where chose, so another choice cannot leave them out.
void check_same_choice(const EarlierAbundances& earlier, const std::string& name, const Selection& selection,
                       Record record) {
  for (const Selection& made_with : by_column(parse_selection(earlier.where))) {
    const bool conflicts = std::all_of(made_with.begin(), made_with.end(), [&](const Condition& one) {
      return one.test == Condition::Test::equal && !lets_through(selection, one.column, one.value);
    });
    if (conflicts)
      warn(record, "unused-option",
           "--where {} has no effect on {}, which was made with --where {}. Its estimates are used: check "
           "that they are of the same population.",
           describe(selection), name, describe(made_with));
  }
}

void open_earlier(OpenInput& source, const Input& input, bool unshrink, Record record) {
  source.earlier = read_abundances(input, record);
  if (source.earlier->shrinkage == Shrinkage::none) return;
  const bool reversible = source.earlier->shrinkage == Shrinkage::reversible;
  source.unshrink = unshrink && reversible;
  if (source.unshrink) {
    note(record,
         "The posteriors in {} are drawn towards one mean, so each block's estimate is taken from its own "
         "sightings.",
         input.name);
  } else {
    warn(record, "shrunk",
         "The estimates in {} are posteriors drawn towards one mean, so they understate any change and seem "
         "more precise than they are. {}",
         input.name,
         reversible ? "Remove --from-bayes posterior." : "Run iruka correct again, with its defaults.");
  }
}

// Where every input is a result. One without a label is taken whole, since the condition may be meant for
// another.
void check_table_options(const std::vector<OpenInput>& sources, const BlockReading& reading, Record record) {
  for (const Condition& condition : parse_selection(reading.table.where)) {
    bool known = is_for_companion(condition, reading);
    for (const OpenInput& source : sources) {
      for (const std::string& label : source.earlier->labels)
        known = known || names_label(condition.column, label);
    }
    warn_unused(record, {{"where", !known}}, "no input has estimates by " + in_quotes(condition.column));
  }
  if (reading.companion) {
    const Labels renames = parse_pairs(reading.table.column);
    Names roles;
    for (const Names& role : block_schema(reading)) roles.push_back(role[0]);
    const auto is_of_estimates = [&](const auto& rename) {
      return rename.first != "year" && contains(roles, rename.first);
    };
    warn_unused(record,
                {{"columns", !reading.table.columns.empty()},
                 {"column", std::any_of(renames.begin(), renames.end(), is_of_estimates)}},
                "no estimates come from a table");
  } else {
    warn_unused_reading(record, reading.table, "no input is a table");
  }
  warn_unused(record, {{"shared-cv", reading.shared_cv > 0}},
              "no input is a table, and a result carries its own shared errors");
}

void check_same_species(const Frames& estimates, const Frame& companion, const TableOptions& options,
                        Record record) {
  const std::string own = species_of(estimates, options);
  const std::string other = species_of({&companion}, options);
  if (!own.empty() && !other.empty() && fold_case(own) != fold_case(other))
    warn(
        record, "mixed-subjects",
        "The estimates are of {} and {} is of {}, but they are taken as one population. Check that they are.",
        in_quotes(own), companion.name(), in_quotes(other));
}

void check_from_bayes(const std::vector<OpenInput>& sources, const BlockReading& reading, Record record) {
  const bool applies = std::any_of(sources.begin(), sources.end(), [](const OpenInput& source) {
    return source.earlier && source.earlier->shrinkage == Shrinkage::reversible;
  });
  warn_unused(record, {{"from-bayes", !reading.unshrink && !applies}},
              "no input is a bayes result of several years");
}

}  // namespace

Names BlockGroups::names() const {
  Names all;
  for (const auto& entry : estimates) all.push_back(entry.first);
  return sorted_distinct(std::move(all));
}

std::optional<BlockGroups> read_blocks(const std::vector<Input>& inputs, const BlockReading& reading,
                                       Record record) {
  const Selection selection = parse_selection(reading.table.where);
  BlockGroups groups{reading.table.by};
  std::vector<OpenInput> sources(inputs.size());
  Frames frames;
  bool all_read = true;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    OpenInput& source = sources[i];
    if (!is_result(inputs[i])) {
      frames.push_back(
          &source.table.emplace(read_frame(inputs[i], reading.table, block_schema(reading), record)));
    } else if (!until_checked(reading.table,
                              [&] { open_earlier(source, inputs[i], reading.unshrink, record); })) {
      all_read = false;
    } else {
      check_same_choice(*source.earlier, inputs[i].name, selection, record);
      if (groups.by.empty() && populations(*source.earlier, selection).size() > 1)
        groups.by = source.earlier->grouped_by;
    }
  }
  const Frames own_frames = frames;
  if (reading.companion) frames.push_back(reading.companion->frame);
  check_named_columns(frames, reading.table);
  for (Index i = 0; i < std::ssize(inputs); ++i) {
    Groups own;
    if (sources[i].earlier) own = group_earlier(sources[i], inputs[i].name, groups.by, selection);
    if (sources[i].table) own = group_table(*sources[i].table, groups.by, reading, record);
    join_groups(groups.estimates, std::move(own), i);
  }
  TableOptions as_grouped = reading.table;
  as_grouped.by = groups.by;
  if (reading.companion) {
    reading.companion->read(groups.by, all_read ? groups.names() : Names(), own_frames, record);
    check_same_species(own_frames, *reading.companion->frame, as_grouped, record);
  }
  close_accounts(frames, as_grouped, record);
  if (!all_read) return std::nullopt;
  if (own_frames.empty()) check_table_options(sources, reading, record);
  check_from_bayes(sources, reading, record);
  return groups;
}

}  // namespace iruka::internal
