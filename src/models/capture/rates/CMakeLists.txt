iruka_folder(
  USES base
       numerics/linear numerics/optimise numerics/parallel numerics/special
       stage/handoff stage/options stage/rows stage/uncertainty
       models/capture/histories)
