#include "stage/registry/registry.hpp"

#include "iruka/stages.hpp"
// The build writes listed_stages() from the list in iruka/iruka.hpp.
#include "stage_list.hpp"

namespace iruka::internal {

Stage::Setup assign_all(const std::vector<Argument>& arguments) {
  return [&arguments](OptionSet& set) {
    for (const Argument& argument : arguments) set.assign(argument.option, argument.value);
  };
}

Stage stage_named(std::string_view name) {
  Names known;
  for (const ListedStage& stage : listed_stages()) {
    if (stage.name == name) return stage.declaration();
    known.emplace_back(stage.name);
  }
  refuse("{}", unknown_name("stage", name, known));
}

}  // namespace iruka::internal

namespace iruka {

std::optional<StageInfo> find_stage(std::string_view name) {
  using namespace internal;
  std::optional<StageInfo> info;
  for (const ListedStage& listed : listed_stages()) {
    if (listed.name != name) continue;
    const Stage stage = listed.declaration();
    stage.inspect([&](const OptionSet& set) {
      info = {stage.name,
              stage.summary,
              stage.example,
              set.describe(),
              stage.question,
              stage.usual,
              std::string(listed.topic)};
    });
  }
  return info;
}

std::vector<StageInfo> stages() {
  std::vector<StageInfo> infos;
  for (const internal::ListedStage& stage : internal::listed_stages())
    infos.push_back(*find_stage(stage.name));
  return infos;
}

Result run_stage(std::string_view stage, const std::vector<Argument>& arguments, const Progress& progress) {
  using namespace internal;
  return stage_named(stage).run(assign_all(arguments), progress);
}

}  // namespace iruka
