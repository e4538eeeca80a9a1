# META from glm's fits, on one data set of the design of tables 3.1 and E.1.
# Usage: Rscript bench/peers/meta-glm.R FAMILY BLOCKS ROWS_A_BLOCK CORRELATION [intercept]
arguments <- commandArgs(trailingOnly = TRUE)
family <- get(arguments[1])()
rows <- as.numeric(arguments[3])
correlation <- as.numeric(arguments[4])
counts <- family$family == "poisson"
truth <- rep(c(if (counts) 0.1 else 0.3, 0), c(10, 290))
set.seed(1)
information <- weighted <- unconverged <- largest <- 0
for (block in seq_len(as.numeric(arguments[2]))) {
  x <- sqrt(correlation) * rnorm(rows) + sqrt(1 - correlation) * matrix(rnorm(rows * 300), rows)
  mu <- family$linkinv(drop(x %*% truth))
  y <- if (counts) rpois(rows, mu) else rbinom(rows, 1, mu)
  if (length(arguments) > 4) x <- cbind(x, 1)
  fit <- suppressWarnings(glm.fit(x, y, family = family))
  own <- crossprod(x * sqrt(fit$weights))
  information <- information + own
  weighted <- weighted + own %*% fit$coefficients
  unconverged <- unconverged + !fit$converged
  largest <- max(largest, abs(fit$coefficients))
}
miss <- solve(information, weighted)[1:300] - truth
error <- sqrt(diag(solve(information)))[1:300]
covered <- abs(miss) <= qnorm(0.975) * error
cat(sprintf("%d blocks did not converge; the largest coefficient is %.3g\n", unconverged, largest))
cat(sprintf("Effects: bias %.3g, standard error %.3g, coverage %.2f. Zeros: coverage %.2f\n",
            mean(miss[1:10]), mean(error[1:10]), mean(covered[1:10]), mean(covered[-(1:10)])))
