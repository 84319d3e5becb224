// What all stages do alike: check their options, run, sweep, and record their settings.
#pragma once

#include "stage/options/option_set.hpp"
#include "stage/options/sweep.hpp"
#include "stage/record/check.hpp"
#include "stage/rows/settings.hpp"

namespace iruka::internal {

// A stage, with the type of its options hidden.
struct Stage {
  // Sets the options of a fresh struct.
  using Setup = std::function<void(OptionSet&)>;
  using TableWatcher = decltype(RunOptions::on_table);

  std::string name, summary, example;
  Names outputs;
  std::function<void(const Setup&)> inspect;  // stops after the set-up
  std::function<void(const Setup&)> check;    // also checks the options, and each value of a sweep
  std::function<Result(const Setup&, const Progress&)> run;
  // Reads as --check does, though a required option may be missing, and tells of each table that it opens.
  std::function<Result(const Setup&, const TableWatcher&)> look;
  std::string question;
  bool usual = false;
};

void declare_run(OptionSet& set, RunOptions& options);
void declare_table(OptionSet& set, TableOptions& options);
// All of those but --by and --where.
void declare_layout(OptionSet& set, TableOptions& options);
void declare_sampler(OptionSet& set, SamplerOptions& options,
                     std::string draws_help = "Posterior draws in all (default 4000)");

void warn_unused_sampler(Record record, const SamplerOptions& options, std::string_view reason);

// Gives the result its stage, version and settings, and its headline the subject and selections. Makes its
// rows distinct. Settings that the stage chose are kept.
void stamp(Result& result, std::string stage, const OptionSet& set, const RunOptions& options);

template <class Options>
struct StageOf {
  const char* name;
  const char* summary;
  const char* example;
  void (*declare)(OptionSet&, Options&);
  Result (*analyse)(const Options&);
  // What --out may write beyond the files of every stage, with spaces between. A bare name is a figure's.
  const char* outputs;
  const char* question;  // in plain words, for the web page
  bool usual = false;    // offered ahead of other stages that take the same input

  using Resolver = OptionSet::Resolver;

  [[nodiscard]] OptionSet bind(Options& options) const {
    OptionSet set;
    declare(set, options);
    declare_run(set, options);
    return set;
  }

  [[nodiscard]] Options swept(Options options, const std::string& option, const std::string& value,
                              const Resolver& resolve) const {
    try {
      bind(options).assign(option, value, resolve);
    } catch (const Error& error) {
      throw Error(error.kind(), fmt::format("--sweep: {}", error.what()));
    }
    return options;
  }

  void check(Options options, const Resolver& resolve) const {
    bind(options).check();
    for (const Sweep& sweep : parse_sweeps(options.sweep)) {
      for (const std::string& value : sweep.values)
        static_cast<void>(swept(options, sweep.option, value, resolve));
    }
  }

  [[nodiscard]] Result read_only(const Options& options) const {
    try {
      return as_checked(analyse(options));
    } catch (const Checked& checked) {
      return as_checked(*checked.result);
    }
  }

  Result operator()(Options options, const Resolver& resolve = {}) const {
    check(options, resolve);
    const OptionSet set = bind(options);
    Result result = options.check ? read_only(options) : analyse(options);
    for (const Sweep& sweep : parse_sweeps(options.check ? Names() : options.sweep)) {
      NamedResults runs;
      for (const std::string& value : sweep.values)
        runs.emplace_back(value, analyse(swept(options, sweep.option, value, resolve))).second.draws.clear();
      add_sweep(result, sweep.option, runs);
    }
    stamp(result, name, set, options);
    return result;
  }

  [[nodiscard]] Stage erased() const {
    const auto set_up = [*this](const Stage::Setup& setup) {
      Options options;
      OptionSet set = bind(options);
      setup(set);
      return std::tuple{options, set.sweep_resolver, set.doubts()};
    };
    return {name,
            summary,
            example,
            split(outputs, ' '),
            set_up,
            [*this, set_up](const Stage::Setup& setup) {
              const auto [options, resolve, doubts] = set_up(setup);
              check(options, resolve);
            },
            [*this, set_up](const Stage::Setup& setup, const Progress& progress) {
              auto [options, resolve, doubts] = set_up(setup);
              options.progress = progress;
              Result result = (*this)(std::move(options), resolve);
              for (const Warning& doubt : doubts) Record(result).add_warning(doubt);
              return result;
            },
            [*this, set_up](const Stage::Setup& setup, const Stage::TableWatcher& watcher) {
              Options options = std::get<0>(set_up(setup));
              options.check = true;
              options.on_table = watcher;
              return read_only(options);
            },
            question,
            usual};
  }
};

}  // namespace iruka::internal
