iruka_folder(
  USES numerics/special
       stage/rows
       models/status/estimates
       models/management/catch_rule models/management/history models/management/stock)
