// Cholesky's method for the small systems of inner loops, in the form m = L D L', which needs no square root.
// Nothing here allocates.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

// Overwrites the lower triangle of the leading `size` rows with L, and its diagonal with 1 / D. False if
// the matrix is not positive definite.
bool factor_in_place(Matrix& m, Index size);
// Turns a factor that fills its matrix into that of m + weight v v', and overwrites v. False if that is not
// positive definite.
bool update_factor(Matrix& factor, double weight, Vector& v);
// Overwrites `right` with m^-1 * right.
void solve_in_place(const Matrix& factor, Index size, double* right);
// m^-1, from a factor that fills its matrix. `inverse` must have the same shape.
void invert_factored(const Matrix& factor, Matrix& inverse);

}  // namespace iruka::internal
