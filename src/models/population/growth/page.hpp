// The sentences, tables and figures of `growth`.
#pragma once

#include "models/population/growth/fit.hpp"

namespace iruka::internal::growth {

void add_page(Result& result, const BorrowedLife& life, const Fit& fit);

}  // namespace iruka::internal::growth
