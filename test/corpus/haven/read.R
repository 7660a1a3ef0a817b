# Prints what haven reads from each file as a line of JSON. Debian's haven brings no JSON package.
text <- function(x) {
  spell <- function(one) {
    points <- utf8ToInt(enc2utf8(one))
    is_plain <- points >= 32 & points != 34 & points != 92
    paste0('"', paste(ifelse(is_plain, intToUtf8(points, TRUE), sprintf("\\u%04x", points)), collapse = ""), '"')
  }
  distinct <- unique(x)
  vapply(distinct, spell, "", USE.NAMES = FALSE)[match(x, distinct)]
}

codes <- function(x) {
  x <- as.vector(unclass(x))
  if (is.character(x)) return(text(x))
  x <- as.double(x)
  tags <- haven::na_tag(x)
  numbers <- sub("Inf", "1e999", sprintf("%.17g", x))
  ifelse(is.na(x), ifelse(is.na(tags), "null", paste0('".', tags, '"')), numbers)
}

list_of <- function(items) paste0("[", paste(items, collapse = ","), "]")

column <- function(name, x) {
  own <- function(which) attr(x, which, exact = TRUE)
  labels <- own("labels")
  fields <- c(
    name = text(name),
    label = text(c(own("label"), "")[1]),
    format = text(c(own("format.spss"), own("format.stata"), own("format.sas"), "")[1]),
    kind = text(c(intersect(class(x), c("Date", "POSIXct", "hms")), typeof(x))[1]),
    cells = list_of(codes(x)),
    labels = list_of(if (length(labels)) paste0("[", codes(labels), ",", text(names(labels)), "]")),
    missing = list_of(if (length(own("na_values"))) codes(own("na_values"))),
    range = list_of(if (length(own("na_range"))) codes(own("na_range")))
  )
  paste0("{", paste0('"', names(fields), '":', fields, collapse = ","), "}")
}

for (path in commandArgs(TRUE)) {
  data <- switch(tools::file_ext(path),
    dta = haven::read_dta(path),
    xpt = haven::read_xpt(path),
    sas7bdat = haven::read_sas(path),
    haven::read_sav(path, user_na = TRUE)
  )
  writeLines(list_of(mapply(column, names(data), data)), useBytes = TRUE)
}
