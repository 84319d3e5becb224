// What all stages do alike: check their options, run, sweep, and record their settings.
#pragma once

#include "core/groups.hpp"
#include "core/option_set.hpp"

namespace iruka {

// A stage, with the type of its options hidden.
struct Stage {
  // Sets the options of a fresh struct.
  using Setup = std::function<void(OptionSet&)>;

  std::string name, summary, example;
  std::function<void(const Setup&)> inspect;  // stops after the set-up
  std::function<Result(const Setup&, const Progress&)> run;
};

void declare_run(OptionSet& set, RunOptions& options);
void declare_table(OptionSet& set, TableOptions& options);
void declare_sampler(OptionSet& set, SamplerOptions& options,
                     std::string draws_help = "Posterior draws in all (default 4000)");

// Records the value that a stage chose for an option left open.
void settle(Result& result, std::string name, decltype(Setting::value) value);
// Gives the result its stage, version and settings; those that the stage settled are kept.
void stamp(Result& result, std::string stage, const OptionSet& set);
// Adds the runs that `sweep` asks for, with a table and a figure for each option swept.
void add_sweeps(Result& result, const Names& sweep,
                const std::function<Result(const std::string& option, const std::string& value)>& run);

template <class Options>
struct StageOf {
  const char* name;
  const char* summary;
  const char* example;
  void (*declare)(OptionSet&, Options&);
  Result (*analyse)(const Options&);

  [[nodiscard]] OptionSet bind(Options& options) const {
    OptionSet set;
    declare(set, options);
    declare_run(set, options);
    return set;
  }

  Result operator()(Options options) const {
    const OptionSet set = bind(options);
    set.check();
    Result result = analyse(options);
    stamp(result, name, set);
    add_sweeps(result, options.sweep, [&](const std::string& option, const std::string& value) {
      Options changed = options;
      bind(changed).assign(option, value);
      return analyse(changed);
    });
    return result;
  }

  [[nodiscard]] Stage erased() const {
    const auto set_up = [*this](const Stage::Setup& setup) {
      Options options;
      OptionSet set = bind(options);
      setup(set);
      return options;
    };
    return {name, summary, example, set_up,
            [*this, set_up](const Stage::Setup& setup, const Progress& progress) {
              Options options = set_up(setup);
              options.progress = progress;
              return (*this)(std::move(options));
            }};
  }
};

}  // namespace iruka
