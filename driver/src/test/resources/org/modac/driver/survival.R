# Writes the rows and the reference values of SurvivalTest. Run it in this folder.
library(survival)
set.seed(7)
n <- 360
d <- data.frame(
  x = round(rnorm(n), 2), year = sample(1995:2005, n, TRUE), arm = sample(c("a", "b", "c"), n, TRUE),
  site = sample(c("east", "north", "west"), n, TRUE), w = sample(c(0.5, 1, 2.5), n, TRUE),
  o = round(runif(n), 2))
rate <- exp(d$x * ifelse(d$site == "west", 1, 0.3) + 0.05 * (d$year - 2000) + (d$arm == "b") + d$o)
death <- rexp(n, rate) * ifelse(d$site == "east", 2, 1)
end <- rexp(n, 0.7)
d$time <- round(pmin(death, end), 6)
d$month <- ceiling(12 * d$time)
d$status <- as.integer(death <= end)
d$tiny <- d$w / 1e4
write.csv(d, "survival-rows.csv", row.names = FALSE, quote = FALSE)

d$xc <- d$x - weighted.mean(d$x, d$w)
exact <- coxph.control(eps = 1e-12, toler.chol = 1e-13, iter.max = 100)
describe <- function(case, fit, equality = NA) {
  term <- sub("xc", "x", names(coef(fit)))
  stratum <- ifelse(grepl("site", term), sub(".*site([a-z]+).*", "\\1", term), "")
  data.frame(case, stratum, term = gsub(":?site[a-z]+:?", "", term), estimate = coef(fit),
             std_error = sqrt(diag(vcov(fit))), null_deviance = -2 * fit$loglik[1],
             deviance = -2 * fit$loglik[2], aic = AIC(fit), equality)
}
cox <- function(formula, weight = d$w) {
  coxph(formula, cbind(d, weight), weights = weight, robust = FALSE, control = exact)
}
wald <- function(fit) {
  slopes <- grep("site", names(coef(fit)))
  contrast <- cbind(-1, diag(2))
  gap <- contrast %*% coef(fit)[slopes]
  drop(t(gap) %*% solve(contrast %*% vcov(fit)[slopes, slopes] %*% t(contrast), gap))
}
own <- cox(Surv(month, status) ~ x:site + year + strata(site))
common <- cox(Surv(month, status) ~ xc:site + year + arm + offset(o))
write.csv(rbind(
  describe("ties", cox(Surv(month, status) ~ x * arm + year + offset(o))),
  describe("distinct", cox(Surv(time, status) ~ x + arm, d$tiny)),
  describe("stratified", cox(Surv(month, status) ~ x + year + strata(site))),
  describe("own", own, wald(own)),
  describe("common", common, wald(common))
), "survival-expected.csv", row.names = FALSE)
