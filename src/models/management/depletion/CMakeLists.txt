iruka_folder(
  USES numerics/importance numerics/parallel numerics/special
       stage/handoff stage/rows stage/uncertainty
       models/management/history models/management/stock)
