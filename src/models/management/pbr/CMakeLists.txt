iruka_folder(
  USES numerics/linear numerics/special
       stage/handoff stage/rows stage/uncertainty
       models/management/removals)
