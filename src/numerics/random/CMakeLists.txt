iruka_folder(
  USES base
  LIBRARIES boost Random123)
