iruka_folder(
  USES numerics/autodiff numerics/linear numerics/optimise numerics/simd numerics/special
       stage/handoff stage/options stage/rows stage/tables stage/uncertainty
       models/capture/rates)
