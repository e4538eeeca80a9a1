# Writes strata-rows.csv and strata-expected.csv. Run here: Rscript strata.R (R 4.2, sandwich 3.0).
library(sandwich); set.seed(5)
site <- sample(rep(c("a", "b", "c", "d"), c(60, 80, 100, 120))); n <- length(site)
rows <- data.frame(site, x = round(rnorm(n) + (site == "b"), 2), z = round(rnorm(n), 2))
rows$z <- rows$z + round(rows$x / 2, 2)
eta <- with(rows, ifelse(site < "c", 0.8, -0.4) * x + 0.4 * z)
rows$count <- rpois(n, exp(eta)); rows$level <- round(eta + rnorm(n) * ifelse(site == "a", 3, 1), 2)
write.csv(rows, "strata-rows.csv", row.names = FALSE, quote = FALSE)

out <- NULL
keep <- function(case, fit, covariance) {
  slopes <- paste0("site", letters[1:4], ":x"); b <- coef(fit)[slopes]; v <- covariance[slopes, slopes]
  d <- diff(diag(4)); wald <- drop(t(d %*% b) %*% solve(d %*% v %*% t(d), d %*% b))
  out <<- rbind(out, data.frame(case, stratum = letters[1:4], estimate = b, std_error = sqrt(diag(v)), wald))
}
tight <- glm.control(1e-14, 100)
joint <- glm(count ~ site + site:x + z, poisson, rows, control = tight)
keep("poisson", joint, vcov(joint))
equal <- glm(count ~ site + site:x + z, poisson, rows, weights = 90 / as.numeric(table(site)[site]), control = tight)
keep("equal-robust", equal, vcovHC(equal, "HC0"))
separate <- lapply(split(rows, site), function(part) lm(level ~ x + z, part))
names <- paste0("site", letters[1:4], ":x")
keep("gaussian", list(coefficients = setNames(sapply(separate, function(fit) coef(fit)[["x"]]), names)),
     `dimnames<-`(diag(sapply(separate, function(fit) vcov(fit)["x", "x"])), list(names, names)))
# The refit once sites a, b and sites c, d share their slopes, which turn about the mean of x.
refit <- coef(glm(count ~ I(x - mean(x)):I(site < "c") + z, poisson, rows, control = tight))
out <- rbind(out, data.frame(case = "refit", stratum = c("c", "a"), estimate = refit[3:4], std_error = NA, wald = NA))
write.csv(out, "strata-expected.csv", row.names = FALSE, quote = FALSE, na = "")
