#include "stage/registry/registry.hpp"

#include "iruka/stages.hpp"
// The build writes all_stages() from the list in iruka/iruka.hpp.
#include "stage_list.hpp"

namespace iruka::internal {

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

}  // namespace iruka::internal

namespace iruka {

std::vector<StageInfo> stages() {
  using namespace internal;
  std::vector<StageInfo> infos;
  for (const Stage& stage : all_stages()) {
    stage.inspect([&](const OptionSet& set) {
      infos.push_back(
          {stage.name, stage.summary, stage.example, set.describe(), stage.question, stage.usual});
    });
  }
  return infos;
}

Result run_stage(std::string_view stage, const std::vector<Argument>& arguments, const Progress& progress) {
  using namespace internal;
  return stage_named(stage).run(assign_all(arguments), progress);
}

}  // namespace iruka
