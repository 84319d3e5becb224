iruka_folder(
  USES base
       numerics/autodiff numerics/linear numerics/optimise
       stage/handoff stage/options stage/rows stage/tables stage/uncertainty
       models/capture/histories models/capture/rates)
