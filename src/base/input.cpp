#include "iruka/options.hpp"

namespace iruka {

Input::Input(Table given) : name(given.name()), table(std::make_shared<Table>(std::move(given))) {}

Input::Input(Result given) : name("@" + given.stage), result(std::make_shared<Result>(std::move(given))) {}

}  // namespace iruka
