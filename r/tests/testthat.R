library(testthat)
library(iruka)

if (iruka_available()) test_check("iruka")
