# Fits each simulation with Mclust's defaults. A simulation is two lines, its training and its
# held-out rows, each the number of columns and then the cells row by row.
# Prints: clusters, mean held-out log-density, BIC (lower is better), the training rows' labels.
suppressMessages(library(mclust))

rows <- function(line) {
  numbers <- scan(text = line, quiet = TRUE)
  matrix(numbers[-1], ncol = numbers[1], byrow = TRUE)
}

lines <- readLines(commandArgs(trailingOnly = TRUE)[1])
for (first in seq(1, length(lines), by = 2)) {
  fit <- Mclust(rows(lines[first]), verbose = FALSE)
  held_out <- dens(rows(lines[first + 1]), modelName = fit$modelName,
                   parameters = fit$parameters, logarithm = TRUE)
  cat(fit$G, sprintf("%.8f", c(mean(held_out), -fit$bic)), fit$classification, "\n")
}
