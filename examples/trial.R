# Writes trial.csv, a simulated trial at eight sites. No row describes a real person.
# Run it in this folder: Rscript trial.R
set.seed(20190501, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
n <- 2000

# The planted groups. The drug does nothing at A to C, helps at D to F, and helps twice as much at
# G and H. Patients at E to H do better whatever they are given.
benefit <- c(A = 0, B = 0, C = 0, D = 1, E = 1, F = 1, G = 2, H = 2)
baseline <- c(A = 0, B = 0, C = 0, D = 0, E = 1, F = 1, G = 1, H = 1)

site <- sample(names(benefit), n, replace = TRUE)
age <- pmin(90, pmax(18, round(rnorm(n, 60, 12))))
sex <- sample(c("F", "M"), n, replace = TRUE)
treatment <- sample(c("control", "drug"), n, replace = TRUE)

male <- sex == "M"
effect <- benefit[site] * (treatment == "drug")
recovered <- rbinom(n, 1, plogis(0.8 - 0.03 * age - 0.3 * male + 0.8 * baseline[site] + 1.1 * effect))
visits <- rpois(n, exp(0.6 + 0.012 * age + 0.1 * male - 0.3 * baseline[site] - 0.35 * effect))
pressure <- round(rnorm(n, 115 + 0.4 * age + 3 * male - 5 * baseline[site] - 6 * effect, 9), 1)

write.csv(data.frame(site, age, sex, treatment, recovered, visits, pressure),
          "trial.csv", row.names = FALSE, quote = FALSE)
