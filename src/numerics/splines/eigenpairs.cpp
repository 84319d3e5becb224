#include "numerics/splines/eigenpairs.hpp"

#include <Spectra/SymEigsSolver.h>

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

// With the names that Spectra asks for.
struct PackedSymmetric {
  using Scalar = double;

  [[nodiscard]] Index rows() const { return size; }
  [[nodiscard]] Index cols() const { return size; }
  void perform_op(const double* in, double* out) const {
    const VectorMath& math = vector_math();
    std::fill_n(out, size, 0);
    const double* column = lower;
    for (Index j = 0; j < size; column += size - j++) {
      out[j] += math.dot(column, in + j, size - j);
      math.add_scaled(out + j + 1, in[j], column + 1, out + j + 1, size - j - 1);
    }
  }

  const double* lower;
  Index size;
};

Spectrum from_whole_spectrum(const Vector& lower, Index size, Index count) {
  Matrix whole = Matrix::Zero(size, size);
  for (Index j = 0, start = 0; j < size; start += size - j++)
    whole.col(j).tail(size - j) = lower.segment(start, size - j);
  const Spectrum all = spectrum(whole);
  Spectrum largest{Vector(count), Matrix(size, count)};
  for (Index k = 0, low = 0, high = size - 1; k < count; ++k) {
    const Index next = -all.values[low] > all.values[high] ? low++ : high--;
    largest.values[k] = all.values[next];
    largest.vectors.col(k) = all.vectors.col(next);
  }
  return largest;
}

}  // namespace

Spectrum largest_eigenpairs(const Vector& lower, Index size, Index count) {
  const Index searched = 2 * count + 4;
  if (searched >= size) return from_whole_spectrum(lower, size, count);
  PackedSymmetric matrix{lower.data(), size};
  Spectra::SymEigsSolver<PackedSymmetric> solver(matrix, count, searched);
  solver.init();
  solver.compute(Spectra::SortRule::LargestMagn, 100, 1e-8);
  if (solver.info() != Spectra::CompInfo::Successful) return from_whole_spectrum(lower, size, count);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

}  // namespace iruka::internal
