iruka_folder(
  USES base platform
       formats/delimited formats/text formats/toml formats/xlsx
       stage/options stage/record stage/rows)
