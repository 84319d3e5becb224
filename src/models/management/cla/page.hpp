// The sentences, tables and figures of `cla`.
#pragma once

#include "models/management/cla/fit.hpp"

namespace iruka::internal::cla {

void add_page(Result& result, const Data& data, const Fit& fit, const ClaRuleOptions& rule);

}  // namespace iruka::internal::cla
