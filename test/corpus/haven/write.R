# Writes invented tables of many shapes into the folder that is given.
library(haven)
setwd(commandArgs(TRUE)[1])
set.seed(14)
n <- 300
pick <- function(...) sample(c(...), n, TRUE)
long <- function(length) paste(sample(c(letters, " "), length, TRUE), collapse = "")
moments <- as.POSIXct("1955-03-01", tz = "UTC") + round(runif(n, 0, 2e9))

common <- tibble::tibble(
  id = seq_len(n),
  amount = replace(rnorm(n) * 1e4, 1:9, NA),
  small = pick(-100:160),
  sex = labelled(pick(1, 2, 3, NA), c(Woman = 1, Man = 2, Unused = 8), label = "Sex at birth"),
  twins = labelled(pick(1, 2, 3), c(Same = 1, Same = 2, Third = 3)),
  short = pick("", "a", "eight ch", " lead", "nine char"),
  day = replace(as.Date(moments), 3, NA),
  moment = moments
)
for (width in c(244, 255, 256, 504, 505, 757, 2045, 2046, 9000)) {
  common[[paste0("text", width)]] <- pick("", "x", paste0(long(width - 1), "z"))
}
unicode <- tibble::tibble(
  größe = labelled(pick(1, 2), c(groß = 1, 작은 = 2), label = "Größe 😀"),
  이름 = pick("김똠방", "Ærø", strrep("한", 200))
)

spss <- tibble::tibble(
  income = labelled_spss(pick(-9, -8, 1000:1100), c(Refused = -9), na_values = c(-9, -8)),
  ranged = labelled_spss(pick(1:30, 97, 98, 99, -1), c(Skipped = 98), na_values = -1, na_range = c(90, Inf)),
  low = labelled_spss(pick(1:30, -3), na_range = c(-Inf, -1)),
  halves = labelled(pick(0.5, 1.5), c(Half = 0.5, More = 1.5)),
  letter = labelled_spss(pick("M", "F", "X", "?"), c(Male = "M", Female = "F"), na_values = "?"),
  town = labelled_spss(pick("Northampton", "Southampton", "none"), c(North = "Northampton"), na_values = "none"),
  clock = hms::hms(round(runif(n, 0, 86399))),
  a_name_that_runs_to_the_limit_of_sixty_four_bytes_in_an_spss_fil = runif(n)
)
all <- cbind(common, unicode, spss)
write_sav(all, "plain.sav", compress = "none")
write_sav(all, "bytecode.sav", compress = "byte")
write_sav(all, "zlib.zsav", compress = "zsav")
# Enough for several blocks of zlib.
write_sav(data.frame(x = runif(4500), y = replicate(4500, long(1000)), z = 1:3), "blocks.zsav", compress = "zsav")

stata <- tibble::tibble(
  tagged = labelled(pick(1:40 / 4, NA, tagged_na("a", "m", "z")), c(Refused = tagged_na("a"))),
  answer = labelled(pick(0, 1, tagged_na("d")), c(No = 0, Yes = 1, Unsure = tagged_na("d")))
)
for (version in c(8, 10, 12, 13, 14, 15)) {
  data <- cbind(common[, if (version < 13) 1:9 else TRUE], stata)
  if (version >= 14) data <- cbind(data, unicode)
  write_dta(data, paste0("version", version, ".dta"), version = version)
}
