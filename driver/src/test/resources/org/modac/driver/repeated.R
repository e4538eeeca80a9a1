# Writes repeated-rows.csv and repeated-expected.csv. Run here: Rscript repeated.R (R 4.2, geepack 1.3).
library(geepack); set.seed(8)
n <- 160; rows <- data.frame(id = rep(1:n, each = 4), visit = rep(1:4, n), x = round(rnorm(4 * n), 2), arm = rep(sample(c("a", "b"), n, TRUE), each = 4))
shared <- rep(rnorm(n), each = 4); eta <- 0.5 * rows$x + 0.4 * (rows$arm == "b")
rows$level <- round(eta + shared + rnorm(4 * n), 2); rows$event <- rbinom(4 * n, 1, plogis(eta + shared)); rows$count <- rpois(4 * n, exp(eta + shared / 2))
rows <- rows[runif(4 * n) < 0.8, ]  # Gaps, unequal sizes and subjects of one row.
write.csv(rows[sample(nrow(rows)), ], "repeated-rows.csv", row.names = FALSE, quote = FALSE)

out <- NULL
keep <- function(case, estimate, covariance, extra) out <<- rbind(out, data.frame(case, term = c("(Intercept)", "x", "armb"), estimate, std_error = sqrt(diag(covariance)), extra))
gee <- function(case, formula, family, structure, ...) {
  fit <- geeglm(formula, family, rows, id = id, corstr = structure, control = geese.control(1e-11, 200), ...)
  keep(case, coef(fit), vcov(fit), fit$geese$alpha[1])
}
gee("exchangeable", count ~ x + arm, poisson, "exchangeable")
fit <- geeglm(level ~ x + arm, gaussian, rows, id = id, waves = visit, corstr = "ar1", control = geese.control(1e-11, 200))
keep("ar1", coef(fit), vcov(fit), fit$geese$alpha)
# With gaps, geepack needs to be told which of the six correlations each pair of rows has.
pairs <- unlist(lapply(split(rows$visit, rows$id), function(v) if (length(v) > 1) combn(v, 2, paste, collapse = "")))
gee("unstructured", event ~ x + arm, binomial, "userdefined", zcor = model.matrix(~ pairs - 1))

qif <- function(case, response, family, basis) {
  x <- model.matrix(~ x + arm, rows); subjects <- split(seq_len(nrow(rows)), rows$id)
  parts <- function(beta) {
    eta <- drop(x %*% beta); mu <- family$linkinv(eta); sd <- sqrt(family$variance(mu))
    d <- x * family$mu.eta(eta) / sd; r <- (rows[[response]] - mu) / sd
    lapply(subjects, function(i) {
      m <- basis(abs(outer(rows$visit[i], rows$visit[i], "-"))); di <- d[i, , drop = FALSE]
      list(g = c(crossprod(di, r[i]), crossprod(di, m %*% r[i])), G = rbind(crossprod(di), crossprod(di, m %*% di)))
    })
  }
  q <- function(beta) { g <- t(sapply(parts(beta), `[[`, "g")); drop(colSums(g) %*% MASS::ginv(crossprod(g)) %*% colSums(g)) }
  best <- optim(coef(glm.fit(x, rows[[response]], family = family)), q, method = "BFGS", control = list(reltol = 1e-15, parscale = rep(0.01, 3)))
  at <- parts(best$par); big <- Reduce(`+`, lapply(at, `[[`, "G")); g <- t(sapply(at, `[[`, "g"))
  keep(case, best$par, solve(t(big) %*% MASS::ginv(crossprod(g)) %*% big), best$value)
}
qif("qif-exchangeable", "event", binomial(), function(lag) 1 * (lag > 0))
qif("qif-ar1", "count", poisson(), function(lag) 1 * (lag == 1))
write.csv(out, "repeated-expected.csv", row.names = FALSE, quote = FALSE)
