# Makes the rows and the expected values of CombineReducerTest. Run it in this folder (R 4).
set.seed(1)
n <- 90
rows <- data.frame(block = rep(1:3, c(40, 30, 20)), x = round(rnorm(n, 5), 2),
                   g = sample(c("a", "b", "c"), n, replace = TRUE))
rows$g[rows$block == 3 & rows$g == "c"] <- "b" # The last block lacks a level, so it is singular.
eta <- with(rows, -4 + 0.8 * x + 0.5 * (g == "b") - 0.5 * (g == "c"))
rows$y <- round(eta + rnorm(n), 2)
rows$event <- rbinom(n, 1, plogis(eta))
write.csv(rows, "rows.csv", row.names = FALSE, quote = FALSE)

X <- model.matrix(~ x + g, rows)
lines <- paste(c("terms", colnames(X)), collapse = ",")
put <- function(name, values) {
  lines <<- c(lines, paste(c(name, sprintf("%.17g", values)), collapse = ","))
}

fit <- lm(y ~ x + g, rows)
put("lm.coefficients", coef(fit))
put("lm.variances", diag(summary(fit)$cov.unscaled))
put("lm.information", crossprod(X))
put("lm.deviance", deviance(fit))

# MODAC: (sum J_k)^-1 sum (J_k b_k + score_k), at block estimates b_k shrunk as a lasso's are.
J <- 0
h <- 0
for (k in 1:3) {
  Xk <- X[rows$block == k, ]
  yk <- rows$event[rows$block == k]
  b <- 0.8 * coef(glm.fit(Xk, yk, family = binomial()))
  b[is.na(b)] <- 0
  put(paste0("block", k), b)
  mu <- drop(plogis(Xk %*% b))
  Jk <- crossprod(Xk, mu * (1 - mu) * Xk)
  J <- J + Jk
  h <- h + Jk %*% b + crossprod(Xk, yk - mu)
}
put("modac.coefficients", solve(J, h))
put("modac.variances", diag(solve(J)))
put("modac.information", J)
writeLines(lines, "expected.csv")
