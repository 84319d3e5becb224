// The sentences, tables and figures of `trials`.
#pragma once

#include "models/management/trials/fit.hpp"

namespace iruka::internal::trials {

void add_page(Result& result, const std::vector<Outcome>& outcomes);

}  // namespace iruka::internal::trials
