iruka_folder(
  USES base
  LIBRARIES toml++)
