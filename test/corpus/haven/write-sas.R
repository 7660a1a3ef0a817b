# Writes an invented table as SAS files into the folder that is given.
library(haven)
setwd(commandArgs(TRUE)[1])
set.seed(23)
n <- 700
pick <- function(...) sample(c(...), n, TRUE)
moments <- as.POSIXct("1955-03-01", tz = "UTC") + round(runif(n, 0, 2e9))

short <- tibble::tibble(
  amount = structure(replace(rnorm(n) * 10^pick(-9:9), 1:9, NA), label = "Größe"),
  tagged = pick(1:40 / 4, NA, tagged_na("A", "M", "Z", "_")),
  arm = structure(pick(1, 2), format.sas = "ARMF"),
  word = pick("", "a", "eight ch", " lead", "김똠방"),
  day = replace(as.Date(moments), 3, NA),
  moment = moments,
  clock = hms::hms(round(runif(n, 0, 86399)))
)
long <- tibble::tibble(
  short,
  a_name_that_runs_to_the_limit_32 = structure(runif(n), label = paste0(strrep("long ", 40), "é")),
  essay = pick("", strrep("word ", 100) |> trimws())
)
write_xpt(short, "v5.xpt", version = 5)
write_xpt(long, "v8.xpt", version = 8)
write_sas(long, "made.sas7bdat")
# SAS itself wrote this one.
invisible(file.copy(system.file("examples", "iris.sas7bdat", package = "haven"), "."))
