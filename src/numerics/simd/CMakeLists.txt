iruka_folder(
  USES base
  LIBRARIES hwy)
