// An assessment file: steps that are checked together, then run in order.
#include "assessment/assessment.hpp"

#include "assessment/reuse.hpp"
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
  Assessment(std::string path, RunOptions options)
      : path_(std::move(path)), folder_(folder_of(path_)), options_(std::move(options)) {}

  void add_steps(const Node& document) {
    for (const Node& table : step_tables(document)) {
      Step step = read_step(table);
      check(step);
      steps_.push_back(std::move(step));
    }
  }

  void run(const Result& earlier, Result& whole) {
    StepReuse reuse(earlier, options_, folder_);
    for (Step& step : steps_) {
      std::optional<Result> result = reuse.take(step.table);
      if (!result) result = run_step(step);
      result->name = step.name;
      reuse.record(step.table, *result, whole);
      step.result = std::make_shared<Result>(*std::move(result));
    }
    for (Step& step : steps_) whole.steps.push_back(*std::exchange(step.result, nullptr));
  }

  void with_last_step(const Node& document,
                      const std::function<void(const Stage&, const Stage::Setup&)>& use) {
    const std::vector<Node> tables = step_tables(document);
    for (std::size_t i = 0; i + 1 < tables.size(); ++i) {
      steps_.push_back(read_step(tables[i]));
      steps_.back().result = std::make_shared<Result>();
    }
    const Step last = read_step(tables.back());
    use(last.stage, [&](OptionSet& set) { set_options(last, set); });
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
  [[nodiscard]] std::vector<Node> step_tables(const Node& document) const {
    std::vector<Node> tables = document.items("step");
    if (tables.empty())
      refuse("{} has no step. Start each with [[step]], and give its name and stage.", path_);
    return tables;
  }

  [[nodiscard]] Result run_step(const Step& step) const {
    const Progress progress = [&](std::string_view task, double fraction) {
      options_.progress(fmt::format("{}: {}", step.name, task), fraction);
    };
    return at_place(step.table, step.name, [&] {
      return step.stage.run([&](OptionSet& set) { set_options(step, set); },
                            options_.progress ? progress : Progress());
    });
  }

  [[nodiscard]] Step read_step(const Node& table) const {
    if (table.type() != Node::Type::table) table.reject("a step must be a table. Start it with [[step]].");
    const std::string name = table.at("name").text();
    if (name.empty() || name.find('#') != std::string::npos)
      table.at("name").reject("a step's name must not be empty or hold '#'.");
    for (const Step& earlier : steps_) {
      if (earlier.name == name)
        table.at("name").reject("there are two steps named {}. Rename one.", in_quotes(name));
    }
    const Node& stage = table.at("stage");
    return {table, name, at_place(stage, name, [&] { return stage_named(stage.text()); })};
  }

  void check(const Step& step) const {
    step.stage.inspect([&](OptionSet& set) {
      set_options(step, set);
      at_place(step.table, step.name, [&] { set.check(); });
    });
    if (const Node* sweep = step.table.find("sweep"))
      at_place(*sweep, step.name, [&] { step.stage.check([&](OptionSet& set) { set_options(step, set); }); });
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

  std::string path_, folder_;
  RunOptions options_;
  std::vector<Step> steps_;
};

}  // namespace

void run_steps(const Node& document, const std::string& path, const RunOptions& options,
               const Result& earlier, Result& whole) {
  Assessment assessment(path, options);
  assessment.add_steps(document);
  assessment.run(earlier, whole);
}

void inspect_assessment(const std::string& path, const StepVisitor& visit) {
  Result ignored;
  Assessment assessment(path, {});
  assessment.add_steps(read_document(path, ignored));
  assessment.inspect(visit);
}

void with_last_step(const std::string& path,
                    const std::function<void(const Stage&, const Stage::Setup&)>& use) {
  Result ignored;
  Assessment(path, {}).with_last_step(read_document(path, ignored), use);
}

}  // namespace iruka::internal
