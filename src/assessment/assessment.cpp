// An assessment file: steps that are checked together, then run in order.
#include "assessment/assessment.hpp"

#include "formats/toml/document.hpp"
#include "iruka/stages.hpp"
#include "platform/files.hpp"
#include "stage/registry/registry.hpp"
#include "stage/rows/rows.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal {
namespace {

struct Step {
  Node table;
  std::string name;
  Stage stage;
  std::shared_ptr<const Result> result;  // once it has run
};

// Runs the action, and puts the place in the file before any error.
template <class Action>
auto at_place(const Node& node, const std::string& step, const Action& action) {
  try {
    return action();
  } catch (const Error& error) {
    if (std::string_view(error.what()).starts_with(node.place())) throw;
    throw Error(error.kind(), fmt::format("{}, step {}: {}", node.place(), in_quotes(step), error.what()));
  }
}

// An option's values as the command line would give them. A table stands for its KEY=VALUE pairs.
Names values_of(const Node& entry) {
  if (entry.type() != Node::Type::table) return entry.texts();
  Names pairs;
  for (const Node& pair : entry.children())
    pairs.push_back(fmt::format("{}={}", pair.key(), join(pair.texts(), ",")));
  return pairs;
}

class Assessment {
 public:
  Assessment(const Node& document, const std::string& path, RunOptions options)
      : folder_(folder_of(path)), options_(std::move(options)) {
    for (const Node& table : document.items("step")) add_step(table);
    if (steps_.empty())
      refuse("{} has no step. Start each with [[step]], and give its name and stage.", path);
  }

  std::vector<Result> run() {
    for (Step& step : steps_) {
      const Progress progress = [&](std::string_view task, double fraction) {
        options_.progress(fmt::format("{}: {}", step.name, task), fraction);
      };
      Result result = at_place(step.table, step.name, [&] {
        return step.stage.run([&](OptionSet& set) { set_options(step, set); },
                              options_.progress ? progress : Progress());
      });
      result.name = step.name;
      step.result = std::make_shared<Result>(std::move(result));
    }
    std::vector<Result> results;
    for (Step& step : steps_) results.push_back(*std::exchange(step.result, nullptr));
    return results;
  }

  void inspect(const StepVisitor& visit) const {
    for (const Step& step : steps_) {
      step.stage.inspect([&](OptionSet& set) {
        set_options(step, set);
        visit(step.name, step.stage, set);
      });
    }
  }

 private:
  void add_step(const Node& table) {
    if (table.type() != Node::Type::table) table.reject("a step must be a table. Start it with [[step]].");
    const std::string name = table.at("name").text();
    if (name.empty() || name.find('#') != std::string::npos)
      table.at("name").reject("a step's name must not be empty or hold '#'.");
    for (const Step& earlier : steps_) {
      if (earlier.name == name)
        table.at("name").reject("there are two steps named {}. Rename one.", in_quotes(name));
    }
    const Node& stage = table.at("stage");
    Step step{table, name, at_place(stage, name, [&] { return stage_named(stage.text()); })};
    step.stage.inspect([&](OptionSet& set) {
      set_options(step, set);
      at_place(table, name, [&] { set.check(); });
    });
    if (const Node* sweep = table.find("sweep"))
      at_place(*sweep, name, [&] { step.stage.check([&](OptionSet& set) { set_options(step, set); }); });
    steps_.push_back(std::move(step));
  }

  void set_options(const Step& step, OptionSet& set) const {
    set.sweep_resolver = [this](const Option& option, const std::string& text) {
      // Files of release 0.1 give a sweep's paths from the working folder.
      const bool from_here = !text.starts_with('@') &&
                             !path_exists(parse_input(within_folder(folder_, text)).name) &&
                             path_exists(parse_input(text).name);
      return from_here ? parse_input(text) : resolve(option, text);
    };
    for (const Node& entry : step.table.children()) {
      if (entry.key() == "name" || entry.key() == "stage") continue;
      at_place(entry, step.name, [&] {
        for (const std::string& value : values_of(entry))
          set.assign(entry.key(), value,
                     [&](const Option& option, const std::string& text) { return resolve(option, text); });
      });
    }
    if (const Node* check = step.table.find("check"))
      check->reject("a step cannot be checked alone. Remove the key, and give iruka run --check.");
    if (options_.check) set.assign("check", "true");
    if (step.table.find("seed") == nullptr) set.assign("seed", std::to_string(options_.seed));
    if (step.table.find("threads") == nullptr) set.assign("threads", std::to_string(options_.threads));
  }

  [[nodiscard]] Input resolve(const Option& option, std::string text) const {
    if (text.starts_with('@')) return earlier_result(option, text);
    // A path written on Windows.
    if (!path_exists(within_folder(folder_, text))) std::replace(text.begin(), text.end(), '\\', '/');
    Input input = parse_input(within_folder(folder_, text));
    if (path_exists(input.name)) return input;
    refuse_escaped_path(text);
    refuse(
        "There is no file {}. Paths are relative to the assessment file, and a step's result is written "
        "\"@name\".",
        input.name);
  }

  [[nodiscard]] Input earlier_result(const Option& option, const std::string& text) const {
    Input input = parse_input(text);
    Names known;
    for (const Step& step : steps_) {
      known.push_back("@" + step.name);
      if (known.back() != input.name) continue;
      check_source(option, input.name, step.stage.name);
      input.result = step.result;
      return input;
    }
    refuse("{}", unknown_name("earlier step", input.name, known));
  }

  std::string folder_;
  RunOptions options_;
  std::vector<Step> steps_;
};

// Whether a step only repeats the warning of an earlier one, under whose name the assessment has it.
bool is_repeated(const Warning& warning, const Result& whole) {
  return std::any_of(whole.steps.begin(), whole.steps.end(), [&](const Result& step) {
    return std::any_of(step.warnings.begin(), step.warnings.end(), [&](const Warning& first) {
      return warning.message.ends_with(fmt::format("From @{}: {}", step.name, first.message));
    });
  });
}

void gather(Result& whole) {
  for (const Result& step : whole.steps) {
    for (Estimate row : step.estimates) {
      row.labels.insert(row.labels.begin(), {"step", step.name});
      whole.estimates.push_back(std::move(row));
    }
    for (const Warning& warning : step.warnings) {
      if (!is_repeated(warning, whole)) pass_on(whole, warning, step.name);
    }
    add_inputs(whole, step.inputs);
  }
  const Result& last = whole.steps.back();
  whole.page.headline = last.page.headline;
  if (!last.grouped_by.empty()) {
    whole.page.listings = {last.page.listings[0]};
    whole.page.listings[0].in_summary = false;
  }
}

}  // namespace

void inspect_assessment(const std::string& path, const StepVisitor& visit) {
  Result ignored;
  Assessment(read_document(path, ignored), path, {}).inspect(visit);
}

}  // namespace iruka::internal

namespace iruka {

Result run_assessment(const std::string& path, const RunOptions& options) {
  using namespace internal;
  Result whole{.version = version(), .stage = "run"};
  const Node document = read_document(path, whole);
  document.allow({"title", "note", "step"});
  whole.page.title = document.find("title") != nullptr ? document.at("title").text() : "Assessment";
  for (const Node& text : document.items("note")) whole.page.notes.push_back(text.text());
  whole.settings = {{"file", path}, {"seed", options.seed}};
  whole.steps = Assessment(document, path, options).run();
  gather(whole);
  if (options.check) whole.page.headline = "The input of every step can be read. Nothing was fitted.";
  return whole;
}

}  // namespace iruka
