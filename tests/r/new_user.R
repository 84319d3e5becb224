# Installs the package where there is nothing else, and runs its vignette, which is the tutorial. Argument: its file.
stopifnot(!requireNamespace("jsonlite", quietly = TRUE))
install.packages(commandArgs(trailingOnly = TRUE), repos = NULL, type = "source")
stopifnot(startsWith(iruka::iruka_path(), system.file(package = "iruka")))

steps <- new.env()
source(system.file("doc", "iruka.R", package = "iruka"), steps)
cat(steps$limit$pages[[1]]$headline, "\n")
stopifnot(grepl("8,300 animals.* is 73 a year", steps$limit$pages[[1]]$headline))
