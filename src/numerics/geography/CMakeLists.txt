iruka_folder(
  USES base
  LIBRARIES boost GeographicLib)
