#include "stage/options/stage.hpp"

#include "base/condition.hpp"

namespace iruka::internal {
namespace {

std::function<void(const std::string&)> needs_equals(const char* flag, const char* example) {
  return [=](const std::string& text) {
    const auto pair = split_once(text, '=');
    if (!pair || pair->first.empty() || pair->second.empty())
      refuse("{} is {}. Write it as in {} {}.", flag, in_quotes(text), flag, example);
  };
}

std::string scoped(const std::string& headline, const Page& scope, const char* after_subject) {
  std::string start = scope.subject.empty() ? headline : scope.subject + after_subject + headline;
  if (scope.selections.empty()) return start;
  return fmt::format("{} Only part of the data is used: where {}.", start,
                     join(scope.selections, "; where "));
}

}  // namespace

void declare_run(OptionSet& set, RunOptions& options) {
  set.add("subject", &options.subject, "TEXT",
          "What the headline is about (default the species in the input)")
      .asked_as("Species or population, for the report")
      .unrecorded();
  set.add("sweep", &options.sweep, "KEY=A,B,C", "Repeat the run over an option's values")
      .checked_by(needs_equals("--sweep", "max-age=24,29"));
  set.add("check", &options.check, "", "Say how the input is read, and fit nothing").unrecorded();
  set.add("seed", &options.seed, "N", "Seed of the random numbers").within(whole_from(0, 9e15));
  set.add("threads", &options.threads, "N", "Threads to use (default all cores)")
      .within(whole_from(0, 4096))
      .unrecorded();
}

void declare_table(OptionSet& set, TableOptions& options) {
  set.add("by", &options.by, "COLUMN", "One analysis for each value of this column")
      .asked_as("A separate answer for each");
  set.add("where", &options.where, "COLUMN=VALUE", "Use only the rows with this value; also != < <= > >=")
      .checked_by(parse_condition);
  declare_layout(set, options);
}

void declare_layout(OptionSet& set, TableOptions& options) {
  set.add("columns", &options.columns, "A,B,C", "Names for the columns of a file with no header")
      .comma_separated();
  set.add("column", &options.column, "NAME=YOURS", "Your own name for a column")
      .checked_by(needs_equals("--column", "distance=PerpDist"));
  set.add("ignore", &options.ignore, "A,B", "Columns to leave out, whatever their names").comma_separated();
  set.add("sheet", &options.sheet, "SHEET", "The sheet of a workbook");
  set.add("encoding", &options.encoding, "NAME",
          "The file's encoding, such as UTF-8, Shift-JIS or Windows-1252");
  set.add("decimal", &options.decimal, "MARK", "The decimal mark, where the file does not show it")
      .one_of({"point", "comma"});
}

void declare_sampler(OptionSet& set, SamplerOptions& options, std::string draws_help) {
  set.add("draws", &options.draws, "N", std::move(draws_help)).within(whole_from(10, max_draws));
  set.add("chains", &options.chains, "N", "Markov chains").within(whole_from(1, 64));
  set.add("warmup", &options.warmup, "N", "Warm-up iterations for each chain")
      .within(whole_from(50, max_draws));
}

void warn_unused_sampler(Record record, const SamplerOptions& options, std::string_view reason) {
  const SamplerOptions usual;
  warn_unused(record,
              {{"chains", options.chains != usual.chains}, {"warmup", options.warmup != usual.warmup}},
              reason);
}

void stamp(Result& result, std::string stage, const OptionSet& set, const RunOptions& options) {
  Page& page = result.page;
  if (!options.subject.empty()) page.subject = options.subject;
  page.headline = scoped(page.headline, page, ": ");
  // A group's headline starts with its own name.
  for (Page& group : result.group_pages) group.headline = scoped(group.headline, page, ", ");
  result.stage = std::move(stage);
  result.version = version();
  std::vector<Setting> settled = std::exchange(result.settings, set.settings());
  for (Setting& setting : settled) Record(result).settle(setting.name, std::move(setting.value));
  make_rows_distinct(result);
}

}  // namespace iruka::internal
