# Fits a Poisson model by Newton's method on a sparse model matrix, since glm's dense one would take 4 GB.
# Arguments: the rows, the formula, the file for the result.
library(Matrix)
arguments <- commandArgs(trailingOnly = TRUE)
rows <- data.table::fread(arguments[1], stringsAsFactors = TRUE)
x <- sparse.model.matrix(as.formula(arguments[2]), rows)
beta <- c(log(sum(rows$claims) / sum(rows$exposure)), numeric(ncol(x) - 1))
repeat {
  mean <- rows$exposure * exp(as.vector(x %*% beta))
  information <- as.matrix(crossprod(x * sqrt(mean)))
  score <- as.vector(crossprod(x, rows$claims - mean))
  step <- solve(information, score)
  beta <- beta + step
  if (sum(step * score) < 1e-2) break
}
write.csv(data.frame(term = colnames(x), estimate = beta, std_error = sqrt(diag(solve(information)))),
          arguments[3], row.names = FALSE, quote = FALSE)
