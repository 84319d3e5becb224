#include "models/status/trend/bayes/kernel.hpp"

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::trend {
namespace {

Cells cells_of(const Sightings& data) {
  Cells cells(data.t.size(), data.blocks);
  for (const Count& count : data.counts) {
    cells.sightings(count.y, count.j) = count.n;
    cells.inverse_unit(count.y, count.j) = 1 / count.u;
  }
  return cells;
}

}  // namespace

Kernel::Kernel(const Sightings& data, InstructionSet set)
    : blocks_(data.blocks),
      years_(data.t.size()),
      offsets_(data.t),
      cells_(cells_of(data)),
      curve_(offsets_, yearly_sightings(), data.priors),
      sigma_(curve_.size()),
      first_delta_(sigma_ + 1),
      first_raw_(first_delta_ + blocks_),
      shared_(Matrix::Zero(cells_.raw.size(), data.shared.cols())),
      shares_(shares_kernel(set)) {
  for (Index i = 0; i < std::ssize(data.counts); ++i)
    shared_.row(data.counts[i].j * cells_.raw.rows() + data.counts[i].y) = data.shared.row(i);
  if (blocks_ == 1) {
    cells_.share.setOnes();
    cells_.log_exposure.head(years_) = cells_.inverse_unit.topRows(years_).array().log();
    return;
  }
  deltas_ = DeltasKernel(
      set_anchors(cells_, offsets_, 2 * square(data.priors.omega_mean) + 6 * square(data.priors.tau_mean)));
}

Target Kernel::target() const {
  const Index size = (blocks_ == 1 ? sigma_ : first_raw_ + blocks_ * years_) + shared_.cols();
  Target target{*this, Vector::Zero(size), Vector::Ones(size)};
  target.nearly_normal = true;
  target.centre.head(sigma_) = curve_.centre();
  if (blocks_ == 1) return target;
  target.centre[sigma_] = 0.4;
  target.spread[sigma_] = 0.2;
  return target;
}

// Returns their prior. With several blocks it adds the sum of N / u log(factor), which the kernel leaves out.
double Kernel::set_shared_errors(const Vector& at) {
  const VectorMath& math = vector_math();
  const auto errors = at.tail(shared_.cols());
  double* factor = cells_.factor.data();
  math.multiply(shared_.data(), errors.data(), factor, shared_.rows(), shared_.cols());
  if (blocks_ == 1) {
    math.log(cells_.inverse_unit.data(), cells_.log_exposure.data(), shared_.rows());
    cells_.log_exposure += cells_.factor.col(0);
    return -errors.squaredNorm() / 2;
  }
  const double value = math.dot(cells_.sightings.data(), factor, shared_.rows()) - errors.squaredNorm() / 2;
  math.exp(factor, factor, shared_.rows());
  return value;
}

void Kernel::chain_to_shared_errors(const Vector& at, Vector& gradient) const {
  const double* by_log_factor = blocks_ == 1 ? cells_.by_log_exposure.data() : cells_.excess.data();
  for (Index k = 0, place = at.size() - shared_.cols(); k < shared_.cols(); ++k, ++place)
    gradient[place] = vector_math().dot(shared_.col(k).data(), by_log_factor, shared_.rows()) - at[place];
}

// Returns the part of the log density that the shares alone enter.
double Kernel::set_shares(const Vector& at) {
  const double sd = at[sigma_];
  const double prior = deltas_.set(&at[first_delta_], sd) - square(sd) / 2;
  return prior + shares_.share_out(cells_, sd, deltas_.values(), &at[first_raw_]);
}

double Kernel::with_blocks(const Vector& at, Vector& gradient) {
  const double sd = at[sigma_];
  double value = set_shares(at);
  value += curve_(at.data(), cells_.log_exposure.data(), gradient.data(), cells_.by_log_exposure.data());
  gradient[sigma_] =
      shares_.chain_back(cells_, sd, deltas_.values(), deltas_.by_value(), &gradient[first_raw_]) - sd;
  gradient[sigma_] += deltas_.chain_back(sd, &gradient[first_delta_]);
  return value;
}

double Kernel::operator()(const Vector& at, Vector& gradient) {
  const bool shares_errors = shared_.cols() > 0;
  double value = shares_errors ? set_shared_errors(at) : 0;
  value += blocks_ > 1 ? with_blocks(at, gradient)
                       : curve_(at.data(), cells_.log_exposure.data(), gradient.data(),
                                shares_errors ? cells_.by_log_exposure.data() : nullptr);
  if (shares_errors) chain_to_shared_errors(at, gradient);
  return value;
}

Vector Kernel::record(const Vector& at, Index row, TrendDraws& draws) {
  if (shared_.cols() > 0) set_shared_errors(at);
  if (blocks_ > 1) set_shares(at);
  const CurveKernel::State& state = curve_.state_at(at.data(), cells_.log_exposure.data());
  draws.log_reference[row] = state.levels[0];
  draws.slope[row] = state.slope;
  draws.sd[row] = blocks_ == 1 ? 0 : std::abs(at[sigma_]);
  draws.process_sd[row] = state.process_sd;
  draws.survey_sd[row] = state.survey_sd;
  Index y = 0;
  for (auto& entry : draws.walk) entry.second[row] = state.levels[y++] - state.levels[0];
  for (y = 0; y < years_; ++y) draws.shares.row(row).segment(y * blocks_, blocks_) = cells_.share.row(y);
  return state.levels + state.slope * offsets_ + cells_.log_exposure.head(years_);
}

}  // namespace iruka::internal::trend
