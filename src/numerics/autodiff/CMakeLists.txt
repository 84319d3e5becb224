iruka_folder(
  USES numerics/linear numerics/special
  LIBRARIES Eigen)
