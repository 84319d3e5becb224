// Figures of mgcv 1.8-41, from tests/data/surface/peer.R.
#include "support/inputs.hpp"

namespace iruka::internal {
namespace {

TEST(Peers, SurfacesAgreeWithMgcv) {
  struct Expected {
    const char* counts;
    double total, cv, plane_edf, depth_edf, phi;
  };
  for (const Expected& peer : {Expected{"tweedie", 6535.6837, 0.101227, 10.8267, 3.5292, 3.246521},
                               {"negbin", 6303.5968, 0.127311, 9.7811, 3.7866, 1},
                               {"quasipoisson", 6681.3447, 0.1024, 10.8877, 3.2734, 6.0264}}) {
    SCOPED_TRACE(peer.counts);
    const Result fit = run_named(std::string("surface $segments --grid $cells --key hn --truncation 3 "
                                             "--smooth x,y:20 --smooth depth --counts ") +
                                 peer.counts);
    expect_close(total(fit), peer.total, 1e-3);
    expect_close(fit.at("abundance", total_label()).cv, peer.cv, 3e-3);
    EXPECT_NEAR(value_of(fit, "edf", {{"term", "x,y"}}), peer.plane_edf, 0.1);
    EXPECT_NEAR(value_of(fit, "edf", {{"term", "depth"}}), peer.depth_edf, 0.1);
    if (peer.phi != 1) expect_close(value_of(fit, "dispersion"), peer.phi, 3e-3);
  }
}

}  // namespace
}  // namespace iruka::internal
