# Writes rows.csv and expected.csv. Run here: Rscript make.R (R 4.2, glmnet 4.1).
suppressMessages(library(glmnet)); set.seed(31)
n <- 300; p <- 6; block <- rep(1:3, each = 100)
x <- round((matrix(rnorm(n * p), n) + rnorm(n)) * rep(c(1, 5, 0.2, 1, 2, 1), each = n) + 3, 3)
eta <- drop(scale(x) %*% c(0.6, -0.5, 0.3, 0, 0, 0))
rows <- data.frame(x = x, weight = sample(1:3, n, TRUE), offset = round(runif(n, -0.3, 0.3), 2),
                   gaussian = round(eta + rnorm(n), 3), binomial = rbinom(n, 1, plogis(eta)), poisson = rpois(n, exp(eta)))
write.csv(rows, "rows.csv", row.names = FALSE, quote = FALSE)

lasso <- function(family, keep, lambda, alpha = 1, factors = rep(1, p)) as.numeric(coef(glmnet(
  x[keep, ], rows[[family]][keep], family, rows$weight[keep], rows$offset[keep], alpha = alpha,
  lambda = lambda, penalty.factor = factors, thresh = 1e-22, maxit = 1e7)))
expand <- function(family, keep, b, ridge = 0) {
  link <- get(family)(); design <- cbind(1, x[keep, ]); w <- rows$weight[keep]
  mu <- link$linkinv(drop(design %*% b) + rows$offset[keep])
  information <- crossprod(design * sqrt(w * link$variance(mu))) + ridge * diag(c(0, sum(w) * diag(cov.wt(x[keep, ], w, method = "ML")$cov)))
  list(b = b, information = information,
       debiased = b + drop(solve(information, crossprod(design, w * (rows[[family]][keep] - mu)))))  # (3.4)
}
total <- function(parts, f) Reduce(`+`, lapply(parts, f))
combine <- function(parts) drop(solve(total(parts, function(k) k$information),
                                      total(parts, function(k) k$information %*% k$debiased)))  # (3.9)
blocks <- function(family, lambda, ...) lapply(1:3, function(k) expand(family, block == k, lasso(family, block == k, lambda), ...))

glmnet.control(epsnr = 1e-14, mxitnr = 200)
out <- list()
for (family in c("gaussian", "binomial", "poisson")) {
  out[[paste("lasso", family)]] <- lasso(family, TRUE, 0.03)
  out[[paste("modac", family)]] <- combine(blocks(family, 0.03))
}
out[["errors binomial"]] <- sqrt(diag(solve(total(blocks("binomial", 0.03), function(k) k$information))))
out[["net binomial"]] <- lasso("binomial", TRUE, 0.05, alpha = 0.4)
out[["meta binomial"]] <- combine(blocks("binomial", 0))
out[["ridge binomial"]] <- combine(blocks("binomial", 0.03, ridge = 0.05))

# Adaptive weights come from a ridge of one row's information at the empty model.
w <- rows$weight; spread <- sqrt(diag(cov.wt(x, w, method = "ML")$cov))
unit <- sum(w * rows$poisson) / n
initial <- lasso("poisson", TRUE, unit / sum(w), alpha = 0)[-1]
out[["adaptive poisson"]] <- lasso("poisson", TRUE, 0.03, factors = 1 / abs(initial * spread))

# Remark III.9, with each block's whole lasso vector.
parts <- blocks("binomial", 0.05); kept <- c(TRUE, total(parts, function(k) k$b[-1] != 0) > 1)
pulls <- lapply(parts, function(k) k$information[kept, ] %*% k$b)
out[["voting binomial"]] <- replace(numeric(p + 1), kept, solve(total(parts, function(k) k$information[kept, kept]), total(pulls, identity)))
writeLines(paste(names(out), sapply(out, function(v) paste(sprintf("%.12g", v), collapse = ",")), sep = ","), "expected.csv")
