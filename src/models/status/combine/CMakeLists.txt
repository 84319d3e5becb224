iruka_folder(
  USES base
       numerics/autodiff numerics/linear numerics/special
       stage/handoff stage/options stage/rows stage/uncertainty
       models/status/estimates)
