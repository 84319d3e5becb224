iruka_folder(
  USES base platform
  LIBRARIES utf8proc)
