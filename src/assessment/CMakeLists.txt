iruka_folder(
  USES base platform report
       formats/text formats/toml formats/xlsx
       stage/options stage/registry stage/rows stage/tables)
