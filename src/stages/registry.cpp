#include "stages/registry.hpp"

#include "demography/stages.hpp"
#include "iruka/stages.hpp"
#include "pbr/pbr.hpp"
#include "simulate/stages.hpp"
#include "status/stages.hpp"
#include "survey/stages.hpp"

namespace iruka {
namespace {

std::vector<Stage> all_stages() {
  return {abundance_stage(), bayes_stage(), g0_stage(),       correct_stage(), combine_stage(),
          trend_stage(),     pbr_stage(),   survival_stage(), growth_stage(),  mortality_stage(),
          project_stage(),   risk_stage(),  pva_stage(),      simulate_stage()};
}

}  // namespace

Stage::Setup assign_all(const std::vector<Argument>& arguments) {
  return [&arguments](OptionSet& set) {
    for (const Argument& argument : arguments) set.assign(argument.option, argument.value);
  };
}

Stage stage_named(std::string_view name) {
  Names known;
  for (Stage& stage : all_stages()) {
    if (stage.name == name) return stage;
    known.push_back(stage.name);
  }
  refuse("{}", unknown_name("stage", name, known));
}

std::vector<StageInfo> stages() {
  std::vector<StageInfo> infos;
  for (const Stage& stage : all_stages()) {
    stage.inspect([&](const OptionSet& set) {
      infos.push_back({stage.name, stage.summary, stage.example, set.describe()});
    });
  }
  return infos;
}

Result run_stage(std::string_view stage, const std::vector<Argument>& arguments, const Progress& progress) {
  return stage_named(stage).run(assign_all(arguments), progress);
}

}  // namespace iruka
