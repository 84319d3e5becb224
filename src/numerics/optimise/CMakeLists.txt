iruka_folder(
  USES numerics/linear
  LIBRARIES nlopt)
