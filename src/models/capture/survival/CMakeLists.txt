iruka_folder(
  USES numerics/linear numerics/optimise numerics/parallel numerics/simd numerics/special
       stage/handoff stage/lookup stage/options stage/rows stage/tables stage/uncertainty
       models/capture/histories)
