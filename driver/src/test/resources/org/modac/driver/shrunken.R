# Writes shrunken-rows.csv and shrunken-expected.csv. Run here: Rscript shrunken.R (R 4.2, lme4).
library(lme4); set.seed(3)
sites <- 80; site <- rep(seq_len(sites), rep(c(8, 12, 16, 24), length.out = sites)); n <- length(site)
level <- sample(qnorm(ppoints(sites))); slope <- sample(qnorm(ppoints(sites)))
rows <- data.frame(site = sprintf("s%02d", site), x = round(rnorm(n) + rnorm(sites)[site], 2), treated = rbinom(n, 1, 0.5))
rows$y <- round(with(rows, 1 + 2 * level[as.integer(factor(site))] + 0.5 * x + (1 + 2 * slope[as.integer(factor(site))]) * treated) + rnorm(n), 2)
rows$event <- rbinom(n, 1, plogis(-0.3 + 0.5 * rows$x + 0.4 * rows$treated))
rows$half <- ifelse(site %% 2 == 0, "even", "odd")
write.csv(rows, "shrunken-rows.csv", row.names = FALSE, quote = FALSE)
new <- data.frame(site = c("s01", "s01", "s02", "s04", "s04", "new", "new"), half = "odd", x = c(0, 2, -1, 1, -3, 0, 2), treated = c(0, 1, 1, 0, 1, 0, 1))

# The errors of prediction from Henderson's mixed model equations, at lme4's variances.
fit <- lmer(y ~ x + treated + (treated || site), rows); tau <- as.data.frame(VarCorr(fit))$sdcor[1:2]
design <- function(d) { z <- outer(d$site, unique(rows$site), "==") * 1; cbind(1, d$x, d$treated, z, z * d$treated) }
covariance <- solve(crossprod(design(rows)) / sigma(fit)^2 + diag(c(0, 0, 0, rep(1 / tau^2, each = sites))))
variance <- rowSums(design(new) %*% covariance * design(new)) + (new$site == "new") * (tau[1]^2 + tau[2]^2 * new$treated)
new$mixed <- predict(fit, new, allow.new.levels = TRUE); new$mixed_error <- sqrt(variance)

pooled <- predict(glm(event ~ x + treated, binomial, rows, control = glm.control(1e-14)), new, se.fit = TRUE)
new$pooled <- pooled$fit; new$pooled_error <- pooled$se.fit
write.csv(new, "shrunken-expected.csv", row.names = FALSE, quote = FALSE)
