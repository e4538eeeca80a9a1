# Writes the rows and the reference values of CountingProcessTest. Run it in this folder.
library(survival)
set.seed(11)
n <- 300
d <- data.frame(
  id = sample(90, n, TRUE), x = round(rnorm(n), 1), year = sample(1995:2005, n, TRUE),
  arm = sample(c("a", "b", "c"), n, TRUE), sex = sample(1:2, n, TRUE),
  w = sample(c(0.5, 1, 2.5), n, TRUE), k = sample(3, n, TRUE), o = round(runif(n), 1),
  start = sample(0:8, n, TRUE), status = rbinom(n, 1, 0.7))
d$site <- c("east", "north", "west")[d$id %% 3 + 1]
d$stop <- d$start + ceiling(rexp(n, 0.2 * exp(d$x * ifelse(d$site == "west", 1, 0.3) + d$o)))
d$late <- ifelse(seq_len(n) %% 50 == 0, d$stop + seq_len(n) %% 100 / 50, d$start)
d <- rbind(d, d[1:20, ])
write.csv(d, "counting-rows.csv", row.names = FALSE, quote = FALSE)

exact <- coxph.control(eps = 1e-12, toler.chol = 1e-13, iter.max = 100)
describe <- function(case, fit) {
  data.frame(case, term = names(coef(fit)), estimate = coef(fit), std_error = sqrt(diag(vcov(fit))),
             null_deviance = -2 * fit$loglik[1], deviance = -2 * fit$loglik[2], rows = fit$n,
             events = fit$nevent)
}
copies <- d[rep(seq_len(nrow(d)), d$k), ]
write.csv(rbind(
  describe("levels", coxph(Surv(stop, status) ~ x * arm + strata(site, sex), d, control = exact)),
  describe("by level", coxph(Surv(stop, status) ~ (x + arm) * strata(sex) + year * strata(site), d,
                             cluster = id, control = exact)),
  describe("entry", coxph(Surv(late, stop, status) ~ x + year + offset(o), d, control = exact)),
  describe("clusters", coxph(Surv(start, stop, status) ~ x * arm + year + offset(o) + strata(sex) +
                               cluster(id), d, weights = w, control = exact)),
  describe("weights", coxph(Surv(stop, status) ~ x + arm, d, weights = w, control = exact)),
  describe("robust", coxph(Surv(stop, status) ~ x + arm, d, robust = TRUE, control = exact)),
  describe("copies", coxph(Surv(stop, status) ~ x + arm, copies, weights = w, control = exact)),
  describe("clustered copies", coxph(Surv(start, stop, status) ~ x + arm, copies, cluster = id,
                                     control = exact)),
  describe("sites", coxph(Surv(start, stop, status) ~ x + year + strata(site, sex) + cluster(id), d,
                          control = exact)),
  describe("slopes", coxph(Surv(start, stop, status) ~ year + x:site + strata(site, sex) +
                             cluster(id), d, control = exact))
), "counting-expected.csv", row.names = FALSE)
