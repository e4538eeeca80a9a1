# Makes the rows and the values of RandomEffectsTest, with R 4.2 and lme4 1.1.
library(lme4)
set.seed(14)
sizes <- round(exp(rnorm(24, 3.2, 0.5)))
site <- rep(seq_along(sizes), sizes)
x <- round(rnorm(length(site)), 3); z <- round(rnorm(length(site)) + site / 10, 3)
x <- x - mean(x)
y <- round(rnorm(24, 1, 0.8)[site] + rnorm(24, 0.5, 0.4)[site] * x + 0.3 * z + rnorm(length(site)), 3)
write.csv(data.frame(site, x, z, y), "rows.csv", row.names = FALSE, quote = FALSE)
fit <- lmer(y ~ x + z + (x || site), control = lmerControl(optimizer = "bobyqa"))
print(coef(summary(fit)), digits = 6); print(VarCorr(fit), digits = 6)
print(head(coef(fit)$site$x, 3), digits = 6)

# NormalPriorTest: the restricted likelihood of the eight schools of Rubin (1981), with the effects doubled.
y <- 2 * c(28, 8, -3, 7, -1, 1, 18, 12); v <- c(15, 10, 16, 11, 9, 11, 10, 18)^2
reml <- function(tau) { w <- 1 / (v + tau^2); sum(-log(w)) + sum(w * (y - weighted.mean(y, w))^2) + log(sum(w)) }
best <- optimize(reml, c(0, 100), tol = 1e-10)
end <- function(range) uniroot(function(tau) reml(tau) - best$objective - qchisq(0.9, 1), range, tol = 1e-10)$root
print(c(best$minimum, weighted.mean(y, 1 / (v + best$minimum^2)), end(c(0, best$minimum)), end(c(best$minimum, 100))), digits = 8)
