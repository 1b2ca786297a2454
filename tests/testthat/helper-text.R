# Every piece of text that a picture in base graphics writes.
drawn_text <- function(picture) {
  withr::local_pdf(NULL)
  grDevices::dev.control("enable")
  force(picture)
  unlist(lapply(grDevices::recordPlot()[[1]], function(call) Filter(is.character, as.list(call[[2]]))))
}
